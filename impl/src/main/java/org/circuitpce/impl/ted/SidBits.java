/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import io.netty.buffer.Unpooled;
import java.math.BigInteger;
import java.net.InetAddress;
import org.circuitpce.api.extension.WireAddresses;

/** An SRv6 SID or a container of them as bits, which are counted from the most significant. */
public record SidBits(BigInteger value) {
    public static final int LENGTH = 128;
    private static final int BYTES = LENGTH / Byte.SIZE;

    public static SidBits of(InetAddress sid) {
        return new SidBits(new BigInteger(1, sid.getAddress()));
    }

    /** Those bits, moved to the front. */
    public SidBits slice(int from, int length) {
        int kept = Math.min(length, LENGTH - from);
        return new SidBits(value.shiftRight(LENGTH - from - kept)
            .and(BigInteger.ONE.shiftLeft(kept).subtract(BigInteger.ONE)).shiftLeft(LENGTH - kept));
    }

    public SidBits prefix(int length) {
        return slice(0, length);
    }

    public SidBits from(int position) {
        return slice(position, LENGTH);
    }

    /** The bits before a position, and then the others. */
    public SidBits then(int position, SidBits others) {
        return new SidBits(prefix(position).value.or(others.value.shiftRight(position)));
    }

    /** Whether all bits from this position on are 0. */
    public boolean endsAt(int position) {
        return value.signum() == 0 || value.getLowestSetBit() >= LENGTH - position;
    }

    public InetAddress address() {
        // One more bit in front fixes the number of bytes.
        var bytes = value.setBit(LENGTH).toByteArray();
        return WireAddresses.read(Unpooled.wrappedBuffer(bytes, 1, BYTES), BYTES);
    }
}
