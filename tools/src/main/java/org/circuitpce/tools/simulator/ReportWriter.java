/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import com.google.common.net.InetAddresses;
import java.net.Inet4Address;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.Bandwidth;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.api.object.ExplicitRoute;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.api.object.PathAttributes;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.RawObject;
import org.circuitpce.api.object.RequestParameters;
import org.circuitpce.api.object.Srp;
import org.circuitpce.api.tlv.Invalidation;
import org.circuitpce.api.tlv.LspExtendedFlags;
import org.circuitpce.api.tlv.LspIdentifiers;
import org.circuitpce.api.tlv.MultipathCapability;
import org.circuitpce.api.tlv.MultipathWeight;
import org.circuitpce.api.tlv.PathSetupType;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.api.tlv.SymbolicPathName;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.pcep.lsp.Attributes;
import org.circuitpce.impl.pcep.lsp.Bandwidths;
import org.circuitpce.impl.pcep.session.Negotiated;

/** Writes the reports and requests of one LSP as its router's make does. */
record ReportWriter(Vendor vendor, int plspId, Bytes name, EndPoints ends, int setupType) {
    /** What IOS XR sends beside the requested bandwidth. */
    private static final PcepObject CISCO_BANDWIDTH =
        PcepObject.required(new RawObject(Bandwidth.CLASS, 5, true, Bytes.copyOf(new byte[Float.BYTES])));

    ReportWriter withPlspId(int newPlspId) {
        return new ReportWriter(vendor, newPlspId, name, ends, setupType);
    }

    PcepMessage report(Instance instance, long srpId, int flags, List<Tlv> moreTlvs, Negotiated session) {
        var terms = instance.terms();
        var tlvs = new ArrayList<Tlv>(List.of(new LspIdentifiers(ends.source(),
            vendor == Vendor.FRR ? 0 : instance.lspId(), plspId & 0xFFFF, ends.source(), ends.destination()),
            new SymbolicPathName(vendor == Vendor.OLD_IOS_XR
                ? Bytes.copyOf(Arrays.copyOf(name.toArray(), name.length() + 1)) : name)));
        tlvs.addAll(moreTlvs);
        if (terms.dropUponInvalid()) {
            tlvs.add(new Invalidation(false, true));
        }
        if (terms.strict() && session.both(StatefulFlag.STRICT_PATH)) {
            tlvs.add(new LspExtendedFlags(Set.of(LspExtendedFlags.STRICT_PATH)));
        }
        var objects = new ArrayList<>(List.of(PcepObject.of(new Srp(0, srpId, Tlvs.of(new PathSetupType(setupType)))),
            PcepObject.of(new LspObject(plspId, vendor == Vendor.FRR ? asFrr(flags) : flags, new Tlvs(tlvs)))));
        Stream.concat(terms.policy().associations().stream(), terms.associations().stream())
            .filter(group -> session.bothAssociate(group.type())).map(PcepObject::of).forEach(objects::add);
        if (!terms.bothDirections().isEmpty()) {
            objects.add(terms.bothDirections().get(0));
        } else if (session.multipath().filter(offer -> offer.has(MultipathCapability.WEIGHTS)).isPresent()
                && setupType != SetupType.RSVP_TE) {
            objects.add(PcepObject.of(new PathAttributes(0, 1, Tlvs.of(new MultipathWeight(1)))));
        }
        objects.add(PcepObject.of(new ExplicitRoute(instance.hops())));
        terms.bothDirections().stream().skip(2).forEach(objects::add);
        objects.addAll(attributes(terms.attributes()));
        terms.policy().last().stream().filter(object -> vendor.reportsColor()).map(PcepObject::of)
            .forEach(objects::add);
        return new PcepMessage(MessageType.REPORT, objects);
    }

    /** Identifiers that are all zero stand for the whole tunnel (RFC 8231, section 7.3). */
    PcepMessage deletion() {
        var zero = InetAddresses.forString(ends.source() instanceof Inet4Address ? "0.0.0.0" : "::");
        return PcepMessage.of(MessageType.REPORT, new Srp(0, 0, Tlvs.of(new PathSetupType(setupType))),
            new LspObject(plspId, LspObject.REMOVE | LspObject.DELEGATE,
                Tlvs.of(new LspIdentifiers(zero, 0, 0, zero, zero), new SymbolicPathName(name))),
            new ExplicitRoute(List.of()));
    }

    /** It calls every policy PCE-created, and without MPLS in its kernel none gets further than going up. */
    private static int asFrr(int flags) {
        boolean up = new LspObject(0, flags, Tlvs.NONE).state() == LspObject.UP;
        return LspObject.CREATED_BY_PCE
            | (up ? flags ^ (LspObject.UP ^ LspObject.GOING_UP) << LspObject.STATE_SHIFT : flags);
    }

    private List<PcepObject> attributes(Attributes intended) {
        var objects = intended.objects();
        return switch (vendor) {
            case FRR -> objects.stream().filter(object -> !(object.body() instanceof Lspa)).toList();
            case OLD_IOS_XR -> Stream.concat(objects.stream(), Stream.of(CISCO_BANDWIDTH)).toList();
            // First what is in operation, where an SR path reserves nothing; then the constraints.
            case SR_OS -> Stream.concat(
                Stream.concat(intended.lspa().stream(), Stream.of(Bandwidths.object(0))).map(PcepObject::of),
                objects.stream().map(object -> PcepObject.required(object.body()))).toList();
            default -> objects;
        };
    }

    /** FRR's request for a first path. It names no LSP, and has the PLSP-ID as its own id. */
    PcepMessage request(LspTerms terms) {
        var objects = new ArrayList<>(List.of(PcepObject.required(new RequestParameters(
            RequestParameters.SUPPLY_OBJECTIVE, plspId, Tlvs.of(new PathSetupType(setupType)))),
            PcepObject.required(ends)));
        objects.addAll(attributes(terms.attributes()));
        return new PcepMessage(MessageType.REQUEST, objects);
    }
}
