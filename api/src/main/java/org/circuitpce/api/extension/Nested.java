/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.extension;

import io.netty.buffer.ByteBuf;
import java.util.List;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.tlv.Tlvs;

/** Gives a handler the registry's handlers for what its element contains. */
public interface Nested {
    /** Reads TLVs to the end of the buffer. */
    Tlvs readTlvs(ByteBuf in) throws MalformedException;

    /** Reads subobjects to the end of the buffer. */
    List<Hop> readHops(ByteBuf in) throws MalformedException;

    void writeTlvs(Tlvs tlvs, ByteBuf out);

    void writeHops(List<Hop> hops, ByteBuf out);
}
