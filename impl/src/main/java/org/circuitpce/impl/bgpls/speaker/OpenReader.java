/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import io.netty.buffer.ByteBuf;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.circuitpce.api.extension.WireAddresses;

/** Reads the body of an OPEN (RFC 4271, section 4.2, with RFCs 5492 and 9072). */
final class OpenReader {
    static final int VERSION = 4;
    static final int CAPABILITIES = 2;
    static final int MULTIPROTOCOL = 1;
    static final int EXTENDED_MESSAGES = 6;
    static final int GRACEFUL_RESTART = 64;
    static final int FOUR_BYTE_AS = 65;

    private static final int EXTENDED_PARAMETERS = 255;

    private OptionalLong as = OptionalLong.empty();
    private OptionalInt restartTime = OptionalInt.empty();
    private boolean linkState;
    private boolean extendedMessages;

    private OpenReader() {
    }

    static BgpMessage read(ByteBuf body) {
        int version = body.readUnsignedByte();
        if (version != VERSION) {
            return BgpError.UNSUPPORTED_VERSION.because("its OPEN is of version " + version, (byte) 0, (byte) VERSION);
        }
        int shortAs = body.readUnsignedShort();
        int holdTime = body.readUnsignedShort();
        var identifier = WireAddresses.read(body, WireAddresses.IPV4);
        var reader = new OpenReader();
        return reader.parameters(body).orElseGet(() -> new BgpMessage.Opening(reader.as.orElse(shortAs), holdTime,
            identifier, reader.linkState, reader.as.isPresent(), reader.extendedMessages, reader.restartTime));
    }

    private Optional<BgpMessage> parameters(ByteBuf in) {
        int length = in.readUnsignedByte();
        boolean extended = length > 0 && in.readableBytes() >= 3
            && in.getUnsignedByte(in.readerIndex()) == EXTENDED_PARAMETERS;
        if ((extended ? in.skipBytes(1).readUnsignedShort() : length) != in.readableBytes()) {
            return malformed();
        }
        while (in.isReadable()) {
            int type = in.readUnsignedByte();
            var value = value(in, extended ? 2 : 1);
            if (value.isPresent() && type != CAPABILITIES) {
                return Optional.of(BgpError.UNSUPPORTED_PARAMETER.because("its OPEN has a parameter of type " + type));
            }
            if (value.filter(this::capabilities).isEmpty()) {
                return malformed();
            }
        }
        return Optional.empty();
    }

    private boolean capabilities(ByteBuf in) {
        while (in.isReadable()) {
            int code = in.readUnsignedByte();
            var value = value(in, 1);
            if (value.isEmpty()) {
                return false;
            }
            note(code, value.orElseThrow());
        }
        return true;
    }

    private void note(int code, ByteBuf value) {
        if (code == MULTIPROTOCOL && value.readableBytes() == 4) {
            linkState |= value.getUnsignedShort(0) == BgpMessage.AFI && value.getUnsignedByte(3) == BgpMessage.SAFI;
        } else if (code == FOUR_BYTE_AS && value.readableBytes() == 4) {
            as = OptionalLong.of(value.getUnsignedInt(0));
        } else if (code == GRACEFUL_RESTART && value.readableBytes() >= 2) {
            restartTime = OptionalInt.of(value.getUnsignedShort(0) & 0xFFF);
        }
        extendedMessages |= code == EXTENDED_MESSAGES;
    }

    /** What follows a length of one or two bytes; absent if there is less. */
    static Optional<ByteBuf> value(ByteBuf in, int lengthSize) {
        if (in.readableBytes() < lengthSize) {
            return Optional.empty();
        }
        int length = lengthSize == 1 ? in.readUnsignedByte() : in.readUnsignedShort();
        return length > in.readableBytes() ? Optional.empty() : Optional.of(in.readSlice(length));
    }

    private static Optional<BgpMessage> malformed() {
        return Optional.of(BgpError.MALFORMED_OPEN.because("the lengths in its OPEN do not add up"));
    }
}
