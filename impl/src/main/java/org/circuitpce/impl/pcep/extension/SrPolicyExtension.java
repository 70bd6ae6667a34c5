/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import io.netty.buffer.ByteBuf;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.stream.Stream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.extension.WireAddresses;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.SrPolicyId;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.tlv.CandidatePathId;
import org.circuitpce.api.tlv.CandidatePathPreference;
import org.circuitpce.api.tlv.Invalidation;
import org.circuitpce.api.tlv.PolicyName;
import org.circuitpce.api.tlv.SrPolicyCapability;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.util.Addresses;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.LspBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srpolicy.rev221023.Lsp1Builder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srpolicy.rev221023.pcep.entity.lsp.db.lsp.SrPolicy;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.srpolicy.rev221023.pcep.entity.lsp.db.lsp.SrPolicyBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.sr.policy.types.rev191104.ProtocolOriginType;
import org.opendaylight.yangtools.yang.common.Uint32;

/** SR Policy candidate paths (RFC 9862), and their place in {@code ietf-pcep-srpolicy}. */
final class SrPolicyExtension implements PcepExtension {
    private static final int IPV4_PADDING = WireAddresses.IPV6 - WireAddresses.IPV4;
    private static final int DROP = 0x1;

    @Override
    public void register(ExtensionRegistry registry) {
        registry.associationType(Association.SR_POLICY);
        // Not the other optional features: priority, explicit null and stateless requests.
        registry.openTlv(new SrPolicyCapability(SrPolicyCapability.INVALIDATION));
        SizedTlvs.register(registry, Invalidation.TYPE, 4, Invalidation.class,
            in -> new Invalidation((in.readByte() & DROP) != 0, (in.readUnsignedMedium() >> Short.SIZE & DROP) != 0),
            (tlv, out) -> out.writeBoolean(tlv.dropping()).writeBoolean(tlv.dropEnabled()).writeZero(2));
        registry.tlv(SrPolicyCapability.TYPE, SrPolicyCapability.class, Handler.of(
            (in, nested) -> new SrPolicyCapability(in.readInt()),
            (tlv, out, nested) -> out.writeInt(tlv.flags())));
        registry.tlv(PolicyName.POLICY_TYPE, PolicyName.class, name(false));
        registry.tlv(PolicyName.CANDIDATE_PATH_TYPE, PolicyName.class, name(true));
        registry.tlv(CandidatePathPreference.TYPE, CandidatePathPreference.class, Handler.of(
            (in, nested) -> new CandidatePathPreference(in.readUnsignedInt()),
            (tlv, out, nested) -> out.writeInt((int) tlv.preference())));
        registry.tlv(CandidatePathId.TYPE, CandidatePathId.class, Handler.of(
            (in, nested) -> new CandidatePathId(in.readUnsignedByte(), in.skipBytes(3).readUnsignedInt(),
                readOriginator(in.readSlice(WireAddresses.IPV6)), in.readUnsignedInt()),
            (id, out, nested) -> write(id, out)));
        registry.dialect(new SrPolicyDialect());
        registry.mapLsp(LspBuilder.class, SrPolicyExtension::map);
    }

    private static Handler<PolicyName> name(boolean ofCandidatePath) {
        return Handler.of((in, nested) -> new PolicyName(ofCandidatePath, StatefulExtension.readName(in)),
            (tlv, out, nested) -> tlv.name().writeTo(out));
    }

    static ByteBuf write(CandidatePathId id, ByteBuf out) {
        out.writeByte(id.origin()).writeZero(3).writeInt((int) id.asn())
            .writeZero(id.originator() instanceof Inet4Address ? IPV4_PADDING : 0);
        return WireAddresses.write(id.originator(), out).writeInt((int) id.discriminator());
    }

    private static InetAddress readOriginator(ByteBuf in) {
        return in.getLong(0) == 0 && in.getInt(Long.BYTES) == 0
            ? WireAddresses.read(in.skipBytes(IPV4_PADDING), WireAddresses.IPV4)
            : WireAddresses.read(in, WireAddresses.IPV6);
    }

    /** An association that was refused is shown too: it is what the router sent. */
    private static void map(LspState lsp, LspBuilder entry) {
        var reported = lsp.otherObjects().stream().map(PcepObject::body).filter(Association.class::isInstance)
            .map(Association.class::cast).filter(association -> !association.leave());
        Stream.concat(lsp.associations().stream(), reported)
            .filter(association -> association.type() == Association.SR_POLICY && lsp.setupType() != SetupType.RSVP_TE)
            .findFirst().ifPresent(association ->
                entry.addAugmentation(new Lsp1Builder().setSrPolicy(policy(association)).build()));
    }

    private static SrPolicy policy(Association association) {
        var policy = new SrPolicyBuilder().setHeadend(YangValues.address(association.source()));
        SrPolicyId.of(association).ifPresent(id ->
            policy.setColor(unlessZero(id.color())).setEndpoint(YangValues.address(id.endpoint())));
        association.tlvs().first(CandidatePathId.class).ifPresent(id -> policy
            .setProtocolOrigin(ProtocolOriginType.forValue(id.origin()))
            .setOriginator(id.asn() + ":" + Addresses.text(id.originator()))
            .setDiscriminator(unlessZero(id.discriminator())));
        return policy.build();
    }

    private static Uint32 unlessZero(long value) {
        return value == 0 ? null : Uint32.valueOf(value);
    }
}
