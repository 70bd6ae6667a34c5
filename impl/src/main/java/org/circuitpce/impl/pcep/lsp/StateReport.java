/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.lsp;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.PolicyColor;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.tlv.Invalidation;
import org.circuitpce.api.tlv.LspErrorCode;
import org.circuitpce.api.tlv.LspExtendedFlags;
import org.circuitpce.api.tlv.LspIdentifiers;
import org.circuitpce.api.tlv.SymbolicPathName;
import org.circuitpce.impl.path.Hops;

/**
 * One report of a PCRpt (RFC 8231, section 6.1).
 *
 * @param srpId the request that it answers, or 0
 * @param hops the ERO; the RRO for an LSP that is up on a path that the router did not write out
 * @param attributes the intended ones
 * @param setupTypeGuessed whether neither a TLV nor a hop tells the setup type
 * @param color in whichever dialect the router stated it
 */
public record StateReport(long srpId, int setupType, LspObject lsp, List<Hop> hops, Attributes attributes,
        List<PcepObject> otherObjects, Actual actual, boolean setupTypeGuessed, Optional<PolicyColor> color,
        Multipath multipath) implements ReportReader.Item {
    public StateReport {
        hops = List.copyOf(hops);
        otherObjects = List.copyOf(otherObjects);
    }

    public static Optional<String> nameOf(LspObject lsp) {
        return lsp.tlvs().first(SymbolicPathName.class).map(tlv -> tlv.name().toText()).filter(name -> !name.isEmpty());
    }

    public static boolean isDropping(LspObject lsp) {
        return lsp.tlvs().first(Invalidation.class).filter(Invalidation::dropping).isPresent();
    }

    static LspObject down(LspObject lsp) {
        return new LspObject(lsp.plspId(), lsp.flags() & ~(0x7 << LspObject.STATE_SHIFT), lsp.tlvs());
    }

    public Optional<LspIdentifiers> identifiers() {
        return lsp.tlvs().first(LspIdentifiers.class);
    }

    public int lspId() {
        return identifiers().map(LspIdentifiers::lspId).orElse(0);
    }

    public Optional<InetAddress> source() {
        return identifiers().map(LspIdentifiers::sender).filter(address -> !address.isAnyLocalAddress());
    }

    public Optional<InetAddress> destination() {
        return identifiers().map(LspIdentifiers::endpoint).filter(address -> !address.isAnyLocalAddress());
    }

    public Set<Integer> extendedFlags() {
        return lsp.tlvs().first(LspExtendedFlags.class).map(LspExtendedFlags::bits).orElse(Set.of());
    }

    public Flags flags() {
        return new Flags(extendedFlags().contains(LspExtendedFlags.STRICT_PATH), attributes.recomputation());
    }

    /** Whether drop-upon-invalid is switched on. */
    public boolean dropsUponInvalid() {
        return lsp.tlvs().first(Invalidation.class).filter(Invalidation::dropEnabled).isPresent();
    }

    /** The same LSP, down and without hops. */
    public StateReport withoutPath(long answeredSrpId) {
        return new StateReport(answeredSrpId, setupType, down(lsp), List.of(), attributes, otherObjects, Actual.NONE,
            setupTypeGuessed, color, Multipath.NONE);
    }

    /** The same LSP, up on these hops. */
    public StateReport upOn(long answeredSrpId, List<Hop> newHops) {
        var up = new LspObject(lsp.plspId(), lsp.flags() & ~(0x7 << LspObject.STATE_SHIFT)
            | LspObject.UP << LspObject.STATE_SHIFT, lsp.tlvs());
        return new StateReport(answeredSrpId, setupType, up, newHops, attributes, otherObjects, Actual.NONE,
            setupTypeGuessed, color, Hops.same(newHops, hops) ? multipath : Multipath.NONE);
    }

    /**
     * The same with what routers do not repeat from their last report of an instance: the RRO of the same hops, and the
     * attributes when they tell of a failure. A report that is news only by its lack of attributes does take them away.
     */
    public StateReport completedFrom(StateReport last) {
        boolean sameHops = Hops.same(last.hops, hops);
        boolean lacksRro = sameHops && last.lspId() == lspId() && actual.hops().isEmpty()
            && !last.actual.hops().isEmpty();
        boolean terse = attributes.objects().isEmpty() && isDownOrGoing()
            && (!sameHops || last.lsp.state() != lsp.state() || srpId != 0 || errorCode().isPresent());
        return !lacksRro && !terse ? this : new StateReport(srpId, setupType, lsp, hops,
            terse ? last.attributes : attributes, otherObjects,
            lacksRro ? new Actual(last.actual.hops(), actual.bandwidth()) : actual, setupTypeGuessed, color, multipath);
    }

    /** The same with the colour that was stated before, unless it states one itself or leaves its policy. */
    public StateReport inheriting(Optional<PolicyColor> earlier) {
        return earlier.isEmpty() || color.isPresent() || associations().stream()
                .anyMatch(group -> group.leave() && group.type() == Association.SR_POLICY) ? this
            : new StateReport(srpId, setupType, lsp, hops, attributes, otherObjects, actual, setupTypeGuessed, earlier,
                multipath);
    }

    /** The segment lists that carry traffic beside the one that has its hops. */
    public List<SegmentList> furtherLists() {
        return multipath.furtherLists();
    }

    /** All-zero identifiers stand for every instance of the LSP (RFC 8231, section 7.3.1). */
    public boolean namesAllInstances() {
        return identifiers().filter(ids -> ids.lspId() == 0 && ids.tunnelId() == 0
            && Stream.of(ids.sender(), ids.extendedTunnelId(), ids.endpoint())
                .allMatch(InetAddress::isAnyLocalAddress)).isPresent();
    }

    public Optional<Integer> errorCode() {
        return lsp.tlvs().first(LspErrorCode.class).map(LspErrorCode::code).filter(code -> code != 0);
    }

    public boolean isDownOrGoing() {
        return lsp.state() == LspObject.DOWN || lsp.state() == LspObject.GOING_DOWN;
    }

    public boolean isUp() {
        return lsp.state() == LspObject.UP || lsp.state() == LspObject.ACTIVE;
    }

    public List<Association> associations() {
        return otherObjects.isEmpty() ? List.of() : otherObjects.stream().map(PcepObject::body)
            .filter(Association.class::isInstance).map(Association.class::cast).toList();
    }

    /**
     * What the LSP has, where that is not what is intended for it (RFC 8231, section 6.1).
     *
     * @param hops the RRO, unless it only repeats the ERO
     * @param bandwidth in bits per second, if that is more than the intended one; else 0
     */
    public record Actual(List<Hop> hops, long bandwidth) {
        public static final Actual NONE = new Actual(List.of(), 0);
    }
}
