/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import java.util.List;
import java.util.function.Function;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.MalformedException;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.extension.WireAddresses;
import org.circuitpce.api.object.ExcludeRoute;
import org.circuitpce.api.object.ExplicitRoute;
import org.circuitpce.api.object.IncludeRoute;
import org.circuitpce.api.object.RecordedRoute;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.IpPrefix;
import org.circuitpce.api.route.Srlg;
import org.circuitpce.api.route.UnnumberedInterface;

/** The route objects of RFC 5440 and RFC 5521, and the subobjects that they take from RSVP-TE. */
final class RouteObjects implements PcepExtension {
    @Override
    public void register(ExtensionRegistry registry) {
        registry.object(ExplicitRoute.CLASS, 1, ExplicitRoute.class, route(ExplicitRoute::new, ExplicitRoute::hops));
        registry.object(RecordedRoute.CLASS, 1, RecordedRoute.class, route(RecordedRoute::new, RecordedRoute::hops));
        registry.object(IncludeRoute.CLASS, 1, IncludeRoute.class, route(IncludeRoute::new, IncludeRoute::hops));
        registry.object(ExcludeRoute.CLASS, 1, ExcludeRoute.class, Handler.of(
            (in, nested) -> new ExcludeRoute(in.skipBytes(2).readUnsignedShort(), nested.readHops(in)),
            (xro, out, nested) -> nested.writeHops(xro.hops(), out.writeZero(2).writeShort(xro.flags()))));

        registry.subobject(IpPrefix.IPV4_TYPE, IpPrefix.class, prefix(WireAddresses.IPV4));
        registry.subobject(IpPrefix.IPV6_TYPE, IpPrefix.class, prefix(WireAddresses.IPV6));
        registry.subobject(UnnumberedInterface.TYPE, UnnumberedInterface.class, Handler.of(
            (in, nested) -> {
                int attribute = in.skipBytes(1).readUnsignedByte();
                return new UnnumberedInterface(WireAddresses.read(in, WireAddresses.IPV4), in.readUnsignedInt(),
                    attribute);
            },
            (hop, out, nested) -> WireAddresses.write(hop.routerId(), out.writeShort(hop.attribute()))
                .writeInt((int) hop.interfaceId())));
        registry.subobject(Srlg.TYPE, Srlg.class, Handler.of(
            (in, nested) -> new Srlg(in.readSlice(6).readUnsignedInt()),
            (srlg, out, nested) -> out.writeInt((int) srlg.id()).writeShort(IpPrefix.AVOID_SRLG)));
    }

    private static <T> Handler<T> route(Function<List<Hop>, T> create, Function<T, List<Hop>> hops) {
        return Handler.of(
            (in, nested) -> create.apply(nested.readHops(in)),
            (route, out, nested) -> nested.writeHops(hops.apply(route), out));
    }

    private static Handler<IpPrefix> prefix(int size) {
        return Handler.of(
            (in, nested) -> {
                var prefix = new IpPrefix(WireAddresses.read(in, size), in.readUnsignedByte(), in.readUnsignedByte());
                if (prefix.prefixLength() > size * Byte.SIZE) {
                    throw new MalformedException("a prefix of " + prefix.prefixLength() + " bits");
                }
                return prefix;
            },
            (prefix, out, nested) -> WireAddresses.write(prefix.address(), out).writeByte(prefix.prefixLength())
                .writeByte(prefix.attribute()));
    }
}
