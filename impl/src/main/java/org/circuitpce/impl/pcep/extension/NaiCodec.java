/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import io.netty.buffer.ByteBuf;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.Optional;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.extension.MalformedException;
import org.circuitpce.api.extension.WireAddresses;
import org.circuitpce.api.route.Nai;

/** The NAI field of a segment (RFC 8664, section 4.3.2). Odd types are IPv4, even ones IPv6. */
final class NaiCodec {
    private NaiCodec() {
    }

    static Optional<Nai> read(int type, ByteBuf in) throws MalformedException {
        int size = type % 2 == 0 ? WireAddresses.IPV6 : WireAddresses.IPV4;
        return switch (type) {
            case 0 -> Optional.empty();
            case 1, 2 -> Optional.of(new Nai.NodeId(WireAddresses.read(in, size)));
            case 3, 4 -> Optional.of(new Nai.Adjacency(WireAddresses.read(in, size), WireAddresses.read(in, size)));
            case 5, 6 -> Optional.of(new Nai.Interfaces(WireAddresses.read(in, size), in.readUnsignedInt(),
                WireAddresses.read(in, size), in.readUnsignedInt()));
            default -> throw new MalformedException(PcepError.NAI_TYPE_UNSUPPORTED, "NAI type " + type);
        };
    }

    static int typeOf(Nai nai) {
        if (nai instanceof Nai.NodeId node) {
            return byFamily(1, node.address());
        }
        if (nai instanceof Nai.Adjacency adjacency) {
            return byFamily(3, adjacency.local());
        }
        return byFamily(5, ((Nai.Interfaces) nai).localNode());
    }

    static void write(Nai nai, ByteBuf out) {
        if (nai instanceof Nai.NodeId node) {
            WireAddresses.write(node.address(), out);
        } else if (nai instanceof Nai.Adjacency adjacency) {
            WireAddresses.write(adjacency.remote(), WireAddresses.write(adjacency.local(), out));
        } else if (nai instanceof Nai.Interfaces link) {
            WireAddresses.write(link.localNode(), out).writeInt((int) link.localId());
            WireAddresses.write(link.remoteNode(), out).writeInt((int) link.remoteId());
        }
    }

    private static int byFamily(int ipv4Type, InetAddress address) {
        return address instanceof Inet4Address ? ipv4Type : ipv4Type + 1;
    }
}
