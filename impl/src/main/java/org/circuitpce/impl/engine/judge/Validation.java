/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.judge;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.engine.gate.PathUpdate;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.path.Fault;
import org.circuitpce.impl.path.PathResult;

/** What one look at an LSP found. */
public final class Validation {
    private final Lsp lsp;
    /** Its own first, then those that it has with others. */
    private final List<Fault> faults;
    private final OutageDetector.Finding finding;
    private final Knowledge knowledge;
    private final boolean broken;
    private final FollowUp followUp;
    private boolean apart = true;
    private Optional<Need> need = Optional.empty();
    private Optional<PathResult.NotFound> noPath = Optional.empty();

    Validation(Lsp lsp, List<Fault> ownFaults, OutageDetector.Finding finding, Knowledge knowledge, FollowUp followUp) {
        this.followUp = followUp;
        this.knowledge = knowledge;
        this.lsp = lsp;
        this.finding = finding;
        faults = new ArrayList<>(ownFaults);
        broken = isSuspect() || ownFaults.stream().anyMatch(fault -> !fault.isOfEncoding());
    }

    public Lsp lsp() {
        return lsp;
    }

    public FollowUp followUp() {
        return followUp;
    }

    public boolean isJudged() {
        return knowledge != Knowledge.LACKING;
    }

    /** Whether a search that found nothing may have lacked a part of the network, for an LSP that has no fault. */
    public boolean mayYetGetPath() {
        return knowledge != Knowledge.WHOLE && faults.isEmpty();
    }

    public List<Fault> faults() {
        return Collections.unmodifiableList(faults);
    }

    public OutageDetector.Finding finding() {
        return finding;
    }

    public boolean has(Violation.Reason reason) {
        return faults.stream().anyMatch(fault -> fault.reason() == reason);
    }

    /** Whether it needs other links, whatever the others of its group do. */
    public boolean isBroken() {
        return broken;
    }

    /** Whether its path stayed down when it was sent once more. */
    public boolean isSuspect() {
        return finding.outage().isPresent() && !lsp.retry().suspects().isEmpty()
            && lsp.lastLinks().filter(lsp.retry().suspects()::contains).isPresent();
    }

    /** Whether its path has SIDs that were never resolved. It may work well, in an algorithm that is not known. */
    private boolean hasUnknownSids() {
        return lsp.hasUnknownLinks() && has(Violation.Reason.UNKNOWN_SID);
    }

    /** Whether that is so, and its router does not say that the path is of no use. */
    public boolean isLeftAlone() {
        return hasUnknownSids() && !finding.down();
    }

    /** Whether packets get through. */
    public Verdict.Service service() {
        if (lsp.isTornDown() || !hasUnknownSids() && faults.stream().anyMatch(Fault::stopsTraffic)) {
            return Verdict.Service.DEAD;
        }
        return finding.service();
    }

    /** Whether it works, needs nothing and waits for nothing. */
    public boolean isFlawless() {
        return faults.isEmpty() && need.isEmpty() && apart && service() == Verdict.Service.WORKS
            && lsp.terms().notNegotiated().isEmpty() && lsp.inFlight().pending().isEmpty();
    }

    public boolean isApart() {
        return apart;
    }

    void setApart(boolean value) {
        apart = value;
    }

    void blame(Violation.Reason reason, String detail) {
        if (!lsp.isTornDown()) {
            faults.add(new Fault(reason, detail));
        }
    }

    public Optional<Need> need() {
        return need;
    }

    void setNeed(Need found) {
        need = Optional.of(found);
    }

    public boolean isBlocked() {
        return need.filter(found -> !lsp.mayChange(found.trigger(), found.linksChange())).isPresent();
    }

    /** Whether it is in want of a search, and may have what one finds. */
    public boolean needsNewLinks() {
        return !isBlocked() && need.filter(found -> found.sameLinks().isEmpty()).isPresent();
    }

    public Optional<PathResult.NotFound> noPath() {
        return noPath;
    }

    public void foundNoPath(PathResult.NotFound why) {
        noPath = Optional.of(why);
    }

    /**
     * What the judge, which changes nothing, asks to have noted.
     *
     * @param hot whether the LSP has turned out to be a standby that its router calls up
     * @param lookAgain when a state that it is in will have lasted
     * @param lacksRoom the links on which it wants bandwidth and cannot have it; absent if it wants no more
     */
    public record FollowUp(boolean hot, Optional<Instant> lookAgain, Optional<List<String>> lacksRoom) {
    }

    /**
     * An update that an LSP is in want of, whether or not it may have it.
     *
     * @param sameLinks the update, if it can do without a search
     */
    public record Need(Trigger trigger, boolean linksChange, Optional<PathUpdate> sameLinks) {
    }
}
