/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.transit;

import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.Liveness;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.ted.LinkRef;

/**
 * Knows which paths use which transit policies, and when no router can be using one any more. A head end that is away,
 * or that a restarted PCE has yet to hear, may be: so each policy's record names its head ends until they show
 * otherwise.
 */
final class PolicyUse {
    private final Map<Lsp, Use> uses = new HashMap<>();
    private final Timers timers;
    private final Supplier<EngineSettings> settings;
    private final LspTable lsps;
    private final WorkQueue work;
    private final TransitView view;
    private final PolicyKeeper keeper;

    PolicyUse(Timers timers, Supplier<EngineSettings> settings, LspTable lsps, WorkQueue work, TransitView view,
            PolicyKeeper keeper) {
        this.timers = timers;
        this.settings = settings;
        this.lsps = lsps;
        this.work = work;
        this.view = view;
        this.keeper = keeper;
    }

    /** Notes the policies of an LSP's instances, and of the requests that its router may yet carry out. */
    void note(Lsp lsp) {
        if (view.table().isEmpty() && uses.isEmpty()) {
            return;
        }
        var head = lsps.nodeOf(lsp).orElse("");
        var now = new HashSet<TransitPolicy>();
        if (lsp.isReported()) {
            lsp.reported().instances().stream().filter(each -> !lsp.isTornDown() || !lsp.inFlight().isReleased(each))
                .forEach(instance -> now.addAll(policiesOf(head, instance.links(), instance.hops())));
        }
        lsp.inFlight().open().forEach(request ->
            now.addAll(view.walk(request.update().links(), request.update().hops()).policies()));
        var before = Optional.ofNullable(now.isEmpty() ? uses.remove(lsp) : uses.put(lsp, new Use(head, now)))
            .map(Use::policies).orElse(Set.of());
        for (TransitPolicy policy : Sets.symmetricDifference(before, now)) {
            if (!policy.users().remove(lsp)) {
                policy.users().add(lsp);
            }
            linger(policy);
        }
        now.forEach(policy -> keepFor(policy, head));
    }

    Set<TransitPolicy> policiesOf(Lsp lsp) {
        return uses.containsKey(lsp) ? uses.get(lsp).policies() : Set.of();
    }

    /** Where the links are not known, any policy of its head end that has one of its labels may be meant. */
    private List<TransitPolicy> policiesOf(String head, List<LinkRef> links, List<Hop> hops) {
        if (!links.isEmpty()) {
            return view.walk(links, hops).policies();
        }
        var labels = Hops.labels(hops);
        return view.table().usedFrom(head).stream()
            .filter(policy -> policy.record().label().filter(labels::contains).isPresent()).toList();
    }

    /** It is stored ahead of any message that is decided after it. */
    void keepFor(TransitPolicy policy, String head) {
        var record = policy.record();
        if (!head.isEmpty() && !record.heads().contains(head)) {
            keeper.update(policy, record.usedBy(Sets.union(record.heads(), Set.of(head))));
        }
    }

    /** Packets may be on their way into it, and a router's forwarding may lag behind its reports. */
    void linger(TransitPolicy policy) {
        policy.keepUntil(timers.now().plus(Liveness.PATIENCE));
        work.addAt(timers.now().plusSeconds(1), policy.lsp());
    }

    /** Lets go of the head ends that have shown that they do not use it, and tells whether that was the last use. */
    boolean isNeedless(TransitPolicy policy) {
        if (!policy.awaitedBy().isEmpty() || isUsedByAllHeads(policy) || !work.hasCome(policy.keptUntil(),
                policy.lsp())) {
            return false;
        }
        var using = headsUsing(policy);
        var record = policy.record();
        keeper.update(policy, record.usedBy(Sets.filter(record.heads(), head -> using.contains(head)
            || !isAccountedFor(head)
            && !work.hasCome(policy.keptUntil().plus(settings.get().heldPathExpiry()), policy.lsp()))));
        return using.isEmpty() && policy.record().heads().isEmpty() && !view.table().isLedInto(policy);
    }

    boolean isUsedByAllHeads(TransitPolicy policy) {
        return !policy.users().isEmpty() && headsUsing(policy).containsAll(policy.record().heads());
    }

    private Set<String> headsUsing(TransitPolicy policy) {
        return policy.users().stream().map(lsp -> uses.get(lsp).head()).collect(Collectors.toSet());
    }

    private boolean isAccountedFor(String head) {
        return view.ted().covers(head) && view.routers().session(head).filter(session -> !session.hasGapInSync())
            .isPresent();
    }

    private record Use(String head, Set<TransitPolicy> policies) {
    }
}
