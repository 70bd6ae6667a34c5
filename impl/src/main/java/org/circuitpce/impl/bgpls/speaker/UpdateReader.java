/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.circuitpce.impl.bgpls.linkstate.AttributeReader;
import org.circuitpce.impl.bgpls.linkstate.LsTlv;
import org.circuitpce.impl.bgpls.linkstate.Nlri;
import org.circuitpce.impl.bgpls.linkstate.NlriReader;
import org.circuitpce.impl.bgpls.linkstate.Route;
import org.circuitpce.impl.ted.LinkIgp.Attribute;

/** Reads the body of an UPDATE, and gives up no more for a fault than RFC 7606 demands. */
final class UpdateReader {
    private static final int FAMILY = 3;

    /** All are split before any is read, since the link-state attribute may come before its NLRIs or after them. */
    private final Map<PathAttribute, ByteBuf> attributes = new EnumMap<>(PathAttribute.class);
    private final List<Route> announced = new ArrayList<>();
    private final List<Nlri> withdrawn = new ArrayList<>();
    private final boolean fourByteAs;
    private final boolean internal;
    private Optional<String> fault = Optional.empty();
    private boolean treatAsWithdrawn;
    private int ignored;

    private UpdateReader(boolean fourByteAs, boolean internal) {
        this.fourByteAs = fourByteAs;
        this.internal = internal;
    }

    static BgpMessage read(ByteBuf body, boolean fourByteAs, boolean internal) {
        var reader = new UpdateReader(fourByteAs, internal);
        var list = OpenReader.value(body, 2).flatMap(ipv4Withdrawals -> OpenReader.value(body, 2));
        return list.isEmpty() ? BgpError.MALFORMED_ATTRIBUTE_LIST.because("the lengths in an UPDATE do not add up")
            : reader.split(list.orElseThrow()).orElseGet(reader::interpret);
    }

    private List<Nlri> read(List<LsTlv> nlris) {
        var found = new ArrayList<Nlri>(nlris.size());
        for (LsTlv nlri : nlris) {
            if (NlriReader.isOfUse(nlri)) {
                NlriReader.read(nlri).ifPresentOrElse(found::add,
                    () -> note("an NLRI of type " + nlri.type() + " is malformed, and was dropped"));
            } else {
                ignored++;
            }
        }
        return found;
    }

    private Optional<BgpMessage> split(ByteBuf in) {
        while (in.isReadable()) {
            final int start = in.readerIndex();
            int flags = in.readUnsignedByte();
            int type = in.isReadable() ? in.readUnsignedByte() : 0;
            var value = OpenReader.value(in, (flags & PathAttribute.Flag.LONG_LENGTH) == 0 ? 1 : 2);
            var known = PathAttribute.of(type);
            if (value.isEmpty()) {
                return overrun(known);
            }
            if (known.isEmpty() && (flags & PathAttribute.Flag.OPTIONAL) == 0) {
                return Optional.of(BgpError.UNRECOGNISED_WELL_KNOWN_ATTRIBUTE.because("attribute " + type
                    + " is marked well-known", ByteBufUtil.getBytes(in, start, in.readerIndex() - start)));
            }
            if (known.isPresent() && !keep(known.orElseThrow(), flags, value.orElseThrow())) {
                return Optional.of(BgpError.MALFORMED_ATTRIBUTE_LIST.because("an UPDATE has attribute " + type
                    + " twice"));
            }
        }
        return Optional.empty();
    }

    /** The session can stay only if the NLRIs came before the damage (RFC 7606, sections 3 and 4). */
    private Optional<BgpMessage> overrun(Optional<PathAttribute> attribute) {
        var reason = "an attribute is longer than the list that it is in";
        if (!attributes.containsKey(PathAttribute.MP_REACH_NLRI) || attribute.filter(this::holdsNlris).isPresent()) {
            return Optional.of(BgpError.MALFORMED_ATTRIBUTE_LIST.because(reason));
        }
        withdrawAll(reason);
        return Optional.empty();
    }

    private boolean holdsNlris(PathAttribute attribute) {
        return attribute == PathAttribute.MP_REACH_NLRI || attribute == PathAttribute.MP_UNREACH_NLRI;
    }

    /** False if it may not be repeated, and is. Of others the first counts. */
    private boolean keep(PathAttribute attribute, int flags, ByteBuf value) {
        if (attributes.putIfAbsent(attribute, value) != null) {
            return !holdsNlris(attribute);
        }
        if (!attribute.isSound(flags, value, fourByteAs, internal)) {
            withdrawAll("its " + attribute + " is malformed");
        }
        return true;
    }

    private void withdrawAll(String reason) {
        treatAsWithdrawn = true;
        note(reason + ", so its routes count as withdrawn");
    }

    private void note(String reason) {
        fault = fault.or(() -> Optional.of(reason));
    }

    private BgpMessage interpret() {
        var gone = nlris(PathAttribute.MP_UNREACH_NLRI);
        var come = nlris(PathAttribute.MP_REACH_NLRI);
        if (gone.isEmpty() || come.isEmpty()) {
            return BgpError.OPTIONAL_ATTRIBUTE_ERROR.because("the NLRIs of an UPDATE cannot be told apart");
        }
        withdrawn.addAll(read(gone.orElseThrow()));
        var routes = read(come.orElseThrow());
        if (!routes.isEmpty()) {
            announce(routes);
        }
        var unreach = attributes.get(PathAttribute.MP_UNREACH_NLRI);
        boolean endOfRib = attributes.size() == 1 && unreach != null && unreach.readableBytes() == FAMILY
            && isLinkState(unreach);
        var originator = attributes.get(PathAttribute.ORIGINATOR_ID);
        int exporter = originator != null && originator.readableBytes() == Integer.BYTES ? originator.getInt(0)
            : Export.THE_PEER;
        return new BgpMessage.Update(announced, withdrawn, exporter, endOfRib, fault, ignored);
    }

    /** Absent if they cannot be told apart, and empty if there are none of this family. */
    private Optional<List<LsTlv>> nlris(PathAttribute attribute) {
        var value = attributes.get(attribute);
        if (value == null || value.readableBytes() >= FAMILY && !isLinkState(value)) {
            return Optional.of(List.of());
        }
        if (value.readableBytes() < FAMILY) {
            return Optional.empty();
        }
        var rest = value.slice().skipBytes(FAMILY);
        return attribute == PathAttribute.MP_UNREACH_NLRI ? LsTlv.split(rest) : OpenReader.value(rest, 1)
            .filter(nextHop -> rest.isReadable()).flatMap(nextHop -> LsTlv.split(rest.skipBytes(1)));
    }

    private static boolean isLinkState(ByteBuf value) {
        return value.getUnsignedShort(0) == BgpMessage.AFI && value.getUnsignedByte(2) == BgpMessage.SAFI;
    }

    private void announce(List<Nlri> nlris) {
        if (!attributes.containsKey(PathAttribute.ORIGIN) || !attributes.containsKey(PathAttribute.AS_PATH)) {
            withdrawAll("it lacks ORIGIN or AS_PATH");
        }
        if (treatAsWithdrawn) {
            withdrawn.addAll(nlris);
            return;
        }
        var tlvs = LsTlv.split(attributes.getOrDefault(PathAttribute.LINK_STATE, Unpooled.EMPTY_BUFFER));
        if (tlvs.isEmpty()) {
            note("the lengths in its link-state attribute do not add up, so that was dropped");
        }
        var reader = new AttributeReader(tlvs.orElse(List.of()));
        // Read once for all that are alike, or a message of many NLRIs and many TLVs would cost their product.
        var details = new HashMap<List<Object>, Route.Details>();
        for (Nlri nlri : nlris) {
            announced.add(new Route(nlri, details.computeIfAbsent(
                List.of(nlri.subject().getClass(), nlri.node().igp()), alike -> reader.read(nlri)),
                tlvs.orElse(List.of()).isEmpty() ? Attribute.MISSING : Attribute.PRESENT));
        }
        ignored += reader.ignored();
    }
}
