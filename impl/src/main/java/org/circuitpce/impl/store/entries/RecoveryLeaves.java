/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.tlv.BidirectionalGroup;
import org.circuitpce.api.tlv.DisjointnessFlags;
import org.circuitpce.api.tlv.ExtendedAssociationId;
import org.circuitpce.api.tlv.GlobalAssociationSource;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.engine.stored.Placement;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.path.Binding;
import org.circuitpce.impl.pcep.lsp.Groups;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.util.Addresses;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.HeldPath;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.recovery.rev270101.HeldPath1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.recovery.rev270101.HeldPath1Builder;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.MapEntryNode;

/** What {@code circuit-pce-recovery} adds to a held path. */
final class RecoveryLeaves {
    private static final NodeIdentifier UNDER_WAY = name("under-way");
    private static final NodeIdentifier PROVISIONAL = name("provisional");
    private static final NodeIdentifier LAST_SURE_LINKS = name("last-sure-links");
    private static final NodeIdentifier BINDING_SIDS = name("binding-sids");
    private static final NodeIdentifier SIGNALLED_FLAGS = name("signalled-flags");
    private static final NodeIdentifier COLOR = name("color");
    private static final NodeIdentifier OWN_BINDING_SID = name("own-binding-sid");
    private static final NodeIdentifier GROUPS = name("groups");
    private static final NodeIdentifier REMOVED = name("removed");
    private static final NodeIdentifier PLACED = name("placed");
    private static final NodeIdentifier IN_EXCESS = name("in-excess");
    private static final String BY_OPERATOR = "operator";

    private final Object entry;
    private final HeldPath1 leaves;
    private final Function<String, List<LinkRef>> links;

    RecoveryLeaves(HeldPath stored, Function<String, List<LinkRef>> links) {
        entry = stored.key();
        leaves = Objects.requireNonNullElseGet(stored.augmentation(HeldPath1.class),
            () -> new HeldPath1Builder().build());
        this.links = links;
    }

    private static NodeIdentifier name(String localName) {
        return NodeIdentifier.create(QName.create("urn:circuitpce:yang:circuit-pce-recovery", "2027-01-01", localName)
            .intern());
    }

    static void write(HeldRecord held, Nodes<MapEntryNode> into, Function<List<LinkRef>, String> links) {
        into.text(UNDER_WAY, lines(held.underWay(), update -> String.join("\t", update.byOperator() ? BY_OPERATOR
            : "pce", links.apply(update.links()), update.hops())))
            .commonIf(SIGNALLED_FLAGS, held.stated().recomputation().map(flags -> flags.permanent()
                ? flags.force() ? "permanent force" : "permanent" : flags.force() ? "force" : "plain"))
            .commonIf(COLOR, held.stated().color().map(Uint32::valueOf))
            .text(OWN_BINDING_SID, held.stated().bindingSid().orElse(""))
            .text(GROUPS, lines(held.stated().groups(), RecoveryLeaves::text)).flag(REMOVED, held.removed())
            .common(PLACED, held.seniority().placed()).flag(IN_EXCESS, held.seniority().inExcess());
        held.placement().ifPresent(placement -> into.flag(PROVISIONAL, placement.provisional())
            .text(LAST_SURE_LINKS, links.apply(placement.lastSure())).text(BINDING_SIDS, placement.via().isEmpty() ? ""
                : Words.join(placement.via().stream().flatMap(binding -> Stream.of(binding.node(), binding.sid())))));
    }

    private static <T> String lines(List<T> values, Function<T, String> line) {
        return values.isEmpty() ? "" : String.join("\n", Lists.transform(values, line::apply));
    }

    private static String text(Association group) {
        var key = group.key();
        return Joiner.on(',').join(key.type(), key.id(), Addresses.text(key.source()), key.globalSource()
            .map(String::valueOf).orElse(""),
            key.extendedId().map(id -> HexFormat.of().formatHex(id.toArray())).orElse(""),
            Groups.disjointness(group).map(DisjointnessFlags::flags).orElse(0));
    }

    private static Association group(List<String> parts) {
        int type = Integer.parseInt(parts.get(0));
        var tlvs = new ArrayList<Tlv>(List.of(type == Association.DISJOINT
            ? new DisjointnessFlags(false, Integer.parseInt(parts.get(5))) : new BidirectionalGroup(false, true)));
        if (!parts.get(3).isEmpty()) {
            tlvs.add(new GlobalAssociationSource(Long.parseLong(parts.get(3))));
        }
        if (!parts.get(4).isEmpty()) {
            tlvs.add(new ExtendedAssociationId(Bytes.copyOf(HexFormat.of().parseHex(parts.get(4)))));
        }
        return new Association(false, type, Integer.parseInt(parts.get(1)), Addresses.parse(parts.get(2)).orElseThrow(),
            new Tlvs(tlvs));
    }

    private <T> List<T> rows(String text, char between, Function<List<String>, T> reader) {
        return text == null ? List.of() : Words.rows(text, between).flatMap(parts -> Words.read(entry,
            () -> reader.apply(parts)).stream()).toList();
    }

    Placement placement(List<LinkRef> on, String hops) {
        return new Placement(on, hops, Boolean.TRUE.equals(leaves.getProvisional()),
            links.apply(leaves.getLastSureLinks()),
            Words.read(entry, () -> Lists.partition(Words.split(leaves.getBindingSids()), 2).stream()
                .map(pair -> new Binding(pair.get(0), pair.get(1))).toList()).orElse(List.of()));
    }

    List<HeldRecord.Update> underWay() {
        return rows(leaves.getUnderWay(), '\t', parts -> new HeldRecord.Update(links.apply(parts.get(1)), parts.get(2),
            parts.get(0).equals(BY_OPERATOR)));
    }

    HeldRecord.Stated stated() {
        return new HeldRecord.Stated(Optional.ofNullable(leaves.getSignalledFlags())
            .map(flags -> new PathRecomputation(flags.contains("permanent"), flags.contains("force"))),
            YangValues.child(leaves.getColor(), Uint32::toJava), Optional.ofNullable(leaves.getOwnBindingSid()),
                rows(leaves.getGroups(), ',', RecoveryLeaves::group));
    }

    boolean isRemoved() {
        return Boolean.TRUE.equals(leaves.getRemoved());
    }

    HeldRecord.Seniority seniority() {
        return new HeldRecord.Seniority(Boolean.TRUE.equals(leaves.getInExcess()),
            Objects.requireNonNullElse(leaves.getPlaced(), 0L));
    }
}
