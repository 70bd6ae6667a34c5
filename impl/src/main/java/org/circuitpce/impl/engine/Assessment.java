/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.path.Fault;
import org.circuitpce.impl.path.PathResult;

/** What one look at an LSP found. */
final class Assessment {
    final Member member;
    /** Its own first, then those that it has with others. */
    final List<Fault> faults;
    /** Whether it is broken by itself, whatever the others of its bundle do. */
    final boolean broken;
    Optional<Need> need = Optional.empty();
    Optional<PathResult.NotFound> noPath = Optional.empty();

    Assessment(Member member, List<Fault> ownFaults) {
        this.member = member;
        faults = new ArrayList<>(ownFaults);
        broken = ownFaults.stream().anyMatch(fault -> !fault.isOfEncoding());
    }

    boolean has(Violation.Reason reason) {
        return faults.stream().anyMatch(fault -> fault.reason() == reason);
    }

    boolean isBlocked() {
        return need.filter(found -> !Gate.allows(member.flags(), found.trigger(), found.linksChange())).isPresent();
    }

    /** Whether it is in want of a search, and may have what one finds. */
    boolean needsNewLinks() {
        return !isBlocked() && need.filter(found -> found.sameLinks().isEmpty()).isPresent();
    }

    /** All that is to be listed. */
    List<Fault> findings() {
        return Stream.concat(faults.stream(),
            noPath.stream().map(none -> new Fault(Violation.Reason.NO_PATH, none.detail()))).toList();
    }

    /**
     * An update that an LSP is in want of, whether or not it may have it.
     *
     * @param sameLinks the update, if it can do without a search
     */
    record Need(Trigger trigger, boolean linksChange, Optional<Proposal> sameLinks) {
    }
}
