/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.pcep.lsp.StateReport;
import org.circuitpce.impl.ted.LinkRef;

/**
 * One LSP-ID of an LSP, with all that belongs to it. There are two during make-before-break.
 *
 * @param links those that its hops stood for when they were first resolved; empty until then
 * @param furtherLinks the same for each of its further segment lists
 * @param groups the associations that it is in
 * @param weight of its report, for the quota
 */
public record LspInstance(StateReport report, List<LinkRef> links, Tracing tracing,
        List<List<LinkRef>> furtherLinks,
        List<Association> groups, Standing standing, int weight) {
    public int lspId() {
        return report.lspId();
    }

    public List<Hop> hops() {
        return report.hops();
    }

    public boolean carriesTraffic() {
        return !hops().isEmpty() && (report.isUp() || standing == Standing.ACCEPTED && !report.isDownOrGoing());
    }

    /** Whether its hops are the LSP's path, or only a trace of an earlier one. */
    public boolean hasPath() {
        return !hops().isEmpty() && (standing != Standing.SUPERSEDED || report.isUp());
    }

    /** Whether it only says that the tunnel exists. Not every router removes such an instance. */
    public boolean isPlaceholder() {
        return hops().isEmpty() || lspId() == 0 && !carriesTraffic();
    }

    /** In bits per second. */
    public long bandwidth() {
        return Math.max(report.attributes().bandwidth(), report.actual().bandwidth());
    }

    public Optional<Association> group(int type) {
        return groups.isEmpty() ? Optional.empty()
            : groups.stream().filter(association -> association.type() == type).findFirst();
    }

    public LspInstance on(List<LinkRef> newLinks, Tracing newTracing) {
        return new LspInstance(report, newLinks, newTracing, furtherLinks, groups, standing, weight);
    }

    public LspInstance alsoOn(List<List<LinkRef>> newFurtherLinks) {
        return new LspInstance(report, links, tracing, newFurtherLinks, groups, standing, weight);
    }

    /** All links that its first segment list may take. */
    public List<LinkRef> whereabouts() {
        return tracing.elsewhere().isEmpty() ? links
            : Stream.concat(links.stream(), tracing.elsewhere().stream()).toList();
    }

    /** The links that one of its segment lists is known to stand for, if it has these hops. */
    public Optional<List<LinkRef>> linksOf(List<Hop> hops) {
        if (Hops.same(hops, hops())) {
            return Optional.of(links);
        }
        return IntStream.range(0, furtherLinks.size()).filter(i -> Hops.same(hops, report.furtherLists().get(i).hops()))
            .mapToObj(furtherLinks::get).findFirst();
    }

    public LspInstance with(Standing newStanding) {
        return new LspInstance(report, links, tracing, furtherLinks, groups, newStanding, weight);
    }

    public enum Standing {
        AS_REPORTED,
        /** It stayed going-up for so long that it counts as up. */
        ACCEPTED,
        /** A newer one has taken over. */
        SUPERSEDED,
        /** Its router tore it down by removing it, and it stands for the tunnel, which is taken to remain. */
        REMOVED
    }
}
