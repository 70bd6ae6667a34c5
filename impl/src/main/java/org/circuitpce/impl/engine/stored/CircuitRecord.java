/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.stored;

import com.google.common.collect.Sets;
import java.net.InetAddress;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.CandidatePath;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.api.object.SrPolicyId;
import org.circuitpce.api.tlv.BidirectionalGroup;
import org.circuitpce.api.tlv.CandidatePathId;
import org.circuitpce.api.tlv.DisjointnessFlags;
import org.circuitpce.api.tlv.PathProtection;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Leg;

/**
 * A circuit as it is applied to routers. It is stored, and it is what makes LSPs ours to remove.
 *
 * @param forwardPcc the router of the forward LSPs, unless it is known to have none; likewise the reverse
 * @param established the legs that have all been there together; others are taken back if one cannot be created
 */
public record CircuitRecord(int id, CircuitSpec spec, Naming naming, Optional<InetAddress> forwardPcc,
        Optional<InetAddress> reversePcc, Set<Leg> established, Phase phase, RestorationRecord restoring,
        EditStep edit) {
    /** Each has two association ids, and 0xFFFF is reserved. */
    public static final int MAX_ID = 32_767;

    private static final int WORKING_PREFERENCE = 200;
    private static final int PROTECT_PREFERENCE = 100;
    /** The lowest, so that a head end goes back by itself as soon as another path works. */
    private static final int RESTORATION_PREFERENCE = 50;

    public CircuitRecord {
        established = Set.copyOf(established);
    }

    public Optional<InetAddress> pcc(boolean reverse) {
        return reverse ? reversePcc : forwardPcc;
    }

    public boolean removing() {
        return phase == Phase.REMOVING;
    }

    public CircuitRecord in(Phase next) {
        return new CircuitRecord(id, spec, naming, forwardPcc, reversePcc, established, next, restoring, edit);
    }

    public Optional<HeldKey> key(Leg leg) {
        return pcc(leg.isReverse()).filter(any -> !leg.isRestoration() || restoring.id() != 0)
            .map(pcc -> new HeldKey(pcc, spec.lspName(leg).toText()));
    }

    public boolean isEstablished(Leg leg) {
        return leg.isRestoration() ? restoring.stage() == RestorationRecord.Stage.BUILT && restoresWith(leg)
            : established.contains(leg);
    }

    /** Whether the leg is one of a restoration path that is to exist. */
    public boolean restoresWith(Leg leg) {
        return leg.isRestoration() && restoring.stage() != RestorationRecord.Stage.IDLE
            && (spec.bidirectional() || !leg.isReverse());
    }

    public EndPoints ends(Leg leg) {
        return leg.isReverse() ? new EndPoints(naming.destination, naming.source)
            : new EndPoints(naming.source, naming.destination);
    }

    public CircuitRecord withSpec(CircuitSpec newSpec) {
        boolean lacksReverse = restoring.stage() == RestorationRecord.Stage.BUILT && newSpec.bidirectional()
            && !spec.bidirectional();
        return new CircuitRecord(id, newSpec, naming, forwardPcc, reversePcc,
            Sets.intersection(established, Set.copyOf(newSpec.legs())), phase,
            restoring.at(newSpec.restoration().isEmpty() ? RestorationRecord.Stage.IDLE
                : lacksReverse ? RestorationRecord.Stage.BUILDING : restoring.stage()),
            newSpec.isSignalledAs(spec) ? edit : new EditStep(edit.leaving(), Stream.of(Leg.values())
                .filter(this::isEstablished).collect(Collectors.toSet())));
    }

    public CircuitRecord at(EditStep step) {
        return new CircuitRecord(id, spec, naming, forwardPcc, reversePcc, established, phase, restoring, step);
    }

    /** The same circuit, with other words for its nodes and links. */
    public CircuitRecord map(UnaryOperator<String> node, UnaryOperator<String> link) {
        return new CircuitRecord(id, spec.map(node, link), naming, forwardPcc, reversePcc, established, phase,
            restoring, edit);
    }

    public CircuitRecord withPcc(boolean reverse, Optional<InetAddress> pcc) {
        return new CircuitRecord(id, spec, naming, reverse ? forwardPcc : pcc, reverse ? pcc : reversePcc, established,
            phase, restoring, edit);
    }

    public CircuitRecord withRestoring(RestorationRecord next) {
        return new CircuitRecord(id, spec, naming, forwardPcc, reversePcc, established, phase, next, edit);
    }

    public CircuitRecord establishing(Collection<Leg> legs) {
        return new CircuitRecord(id, spec, naming, forwardPcc, reversePcc, spec.legs().stream()
            .filter(leg -> legs.contains(leg) || established.contains(leg)).collect(Collectors.toSet()), phase,
            restoring, edit);
    }

    public CircuitRecord complete() {
        return establishing(spec.legs());
    }

    public CircuitRecord retired() {
        return new CircuitRecord(id, spec, naming, forwardPcc, reversePcc, Set.of(), Phase.REMOVING,
            restoring.at(RestorationRecord.Stage.IDLE), EditStep.NONE);
    }

    public CandidatePath candidatePath(Leg leg) {
        var ends = ends(leg);
        return new CandidatePath(new SrPolicyId(ends.source(), spec.color(), ends.destination()),
            Bytes.utf8(spec.name().replaceAll("[^ -~]", "?")),
            new CandidatePathId(CandidatePathId.BY_PCEP, 0, naming.pce, idByPath(leg)),
            Bytes.utf8(leg.path().label()), switch (leg.path()) {
                case WORKING -> WORKING_PREFERENCE;
                case PROTECT -> PROTECT_PREFERENCE;
                case RESTORATION -> RESTORATION_PREFERENCE;
            });
    }

    /**
     * The groups that a leg is to be in. Those that it was in before an edit are there too, marked to be left.
     *
     * @param bidirectionalType the one that its router has, if any
     */
    public List<Association> groups(Leg leg, Optional<Integer> bidirectionalType) {
        int byDirection = 2 * id - (leg.isReverse() ? 0 : 1);
        int apart = DisjointnessFlags.LINK | (spec.diversity().nodes() ? DisjointnessFlags.NODE : 0)
            | (spec.diversity().srlgs() ? DisjointnessFlags.SRLG : 0);
        return Stream.concat(Stream.of(
            new Association(!spec.protect(), Association.PATH_PROTECTION, byDirection, naming.pce,
                Tlvs.of(new PathProtection(PathProtection.ONE_FOR_N, leg.isProtect(), false))),
            new Association(!spec.protect(), Association.DISJOINT, byDirection, naming.pce,
                Tlvs.of(new DisjointnessFlags(false, apart | DisjointnessFlags.STRICT))))
            .filter(group -> !leg.isRestoration()),
            bidirectionalType.stream().map(type -> new Association(!spec.bidirectional(), type, idByPath(leg),
                naming.pce, Tlvs.of(new BidirectionalGroup(false, true))))).toList();
    }

        /** Of the circuit, or of its restoration, that made this one of its {@link #groups}. */
    public static int idOf(Association group) {
        return (group.tlvs().first(CandidatePathId.class).map(path -> (int) path.discriminator()).orElse(group.id())
            + 1) / 2;
    }

    private int idByPath(Leg leg) {
        return 2 * (leg.isRestoration() ? restoring.id() : id) - (leg.isProtect() ? 0 : 1);
    }

    public enum Phase {
        USUAL,
        /** It replaces LSPs that were in service, and has yet to carry traffic. */
        REBUILDING,
        /** Any path of it that turns up is torn down. */
        TORN_DOWN,
        REMOVING
    }

    /** The addresses in its messages, which must not change while its LSPs exist. */
    public record Naming(InetAddress source, InetAddress destination, InetAddress pce) {
    }
}
