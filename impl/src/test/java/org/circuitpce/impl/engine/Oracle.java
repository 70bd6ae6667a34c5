/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.engine.spi.PeerState;
import org.circuitpce.impl.path.RandomNets;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;

/** The rules, written apart from the engine: it knows links and labels, and nothing of how the PCE judges. */
final class Oracle {
    final List<ModelLsp> lsps = new ArrayList<>();
    /** How often each rule had something to check. */
    final Map<String, Integer> exercised;
    /** The flags that a policy sets on names that begin with "p", if there is one. */
    Integer policy;

    private final Lab lab;

    Oracle(Lab lab, Map<String, Integer> exercised) {
        this.lab = lab;
        this.exercised = exercised;
    }

    Integer flags(ModelLsp lsp) {
        if (policy == null || !lsp.name.startsWith("p")) {
            return lsp.signalled;
        }
        return policy | Objects.requireNonNullElse(lsp.signalled, 0);
    }

    /** The PCE gives an update up after its request timer, and the clock moves only in larger steps. */
    void forgetOldUpdates() {
        lsps.forEach(lsp -> lsp.inFlight = lsp.inFlight.filter(update -> update.sent().equals(lab.now())));
    }

    /** Checks an update at the moment that it is sent, and returns its links. */
    List<String> checkUpdate(ModelLsp lsp, List<Integer> labels) {
        assertThat(lsp.delegated).as("%s is delegated", lsp).isTrue();
        assertThat(lsp.inFlight).as("the update in flight for %s", lsp).isEmpty();
        if (labels.isEmpty()) {
            assertThat(lsp.isCommanded(Trigger.TEAR_DOWN)).as("the operator tears %s down", lsp).isTrue();
            assertThat(lab.store.durable.get(lsp.key()).tornDown()).as("the stored tear-down").isTrue();
            count("tear-down");
            return List.of();
        }
        var links = follow(lsp, labels);
        assertThat(links).as("the links of the update of %s", lsp).noneMatch(this::isOut);
        assertThat(lsp.tornDown && lsp.answer.isDone()).as("torn-down %s gets a path unasked", lsp).isFalse();
        var flags = flags(lsp);
        if (flags != null) {
            assertThat(Iterables.getLast(lab.store.durable.get(lsp.key()).underWay()).links()).as("the stored links")
                .map(LinkRef::id)
                .isEqualTo(links);
            checkFlags(lsp, flags, links);
        }
        // A held path keeps its bandwidth while the LSP is without it, whatever routers report beside it.
        boolean reserved = !lsp.earlier.add(links) && flags != null && lsp.labels.isEmpty();
        for (String link : links) {
            if (lsp.bandwidth > 0 && !lsp.links.contains(link) && !reserved) {
                assertThat(load(link, lsp) + lsp.bandwidth).as("the load of %s with %s", link, lsp)
                    .isLessThanOrEqualTo(spec(link).bandwidth);
                count("booking");
            }
        }
        return links;
    }

    private void checkFlags(ModelLsp lsp, int flags, List<String> links) {
        boolean hasPath = !lsp.labels.isEmpty();
        boolean moves = hasPath ? !links.equals(lsp.links) : !lsp.held.isEmpty() && !lsp.held.contains(links);
        if ((flags & Wire.FORCE) != 0) {
            assertThat(moves || hasPath && !lsp.isCommanded(Trigger.RESTORE)).as("forced %s is changed", lsp).isFalse();
            count(lsp.held.isEmpty() ? "forced first path" : "forced restore");
        } else if (moves && lsp.isCommanded(Trigger.RECOMPUTE)) {
            count("operator's move");
        } else if (moves) {
            assertThat(flags).as("the flags of %s, which is moved unasked", lsp).isEqualTo(Wire.PLAIN);
            assertThat(isUnknownToPce(lsp) || shown(lsp).flatMap(LspState::outage).isPresent()
                || (hasPath ? Set.of(lsp.links) : lsp.held).stream()
                .anyMatch(old -> isBroken(old) || isFull(old, lsp))).as("%s is moved off a bad path", lsp).isTrue();
            count("repair");
        } else if (hasPath) {
            count("new SIDs");
        }
    }

    /** Checks what is shown after every step. */
    void checkShown(Set<ModelLsp> reported) {
        for (ModelLsp lsp : reported) {
            var state = shown(lsp).orElseThrow();
            if (followsLinks(lsp) && isBroken(lsp.links)) {
                assertThat(state.violations()).as("the violations of %s", lsp).isNotEmpty();
                count("listed");
                if (lsp.delegated && !state.tornDown() && flags(lsp) != null && flags(lsp) != Wire.PLAIN) {
                    assertThat(state.blocked()).as("%s is blocked", lsp).isTrue();
                    assertThat(lastAlarm(lsp)).as("the alarm of %s", lsp).containsInstanceOf(PceEvent.Blocked.class);
                    count("announced");
                }
            }
            if (!state.broken() && (!lsp.labels.isEmpty() || state.tornDown())) {
                assertThat(lastAlarm(lsp).filter(PceEvent.Blocked.class::isInstance)).as("an old alarm").isEmpty();
            }
        }
    }

    /** Checks that, with every update answered, nothing is left that could have been repaired. */
    void checkAtRest() {
        for (ModelLsp lsp : lsps) {
            var state = shown(lsp).orElseThrow();
            if (!lsp.labels.isEmpty() && state.path().links().isEmpty()
                    && Lab.names(state.violations()).contains("unknown-sid")) {
                // Labels that were never resolved may be of another algorithm, and stay.
                assertThat(isUnresolvable(lsp)).as("%s has a label that the network lacks", lsp).isTrue();
            } else if (lsp.delegated && !state.tornDown() && !state.blocked()
                    && (lsp.labels.isEmpty() || followsLinks(lsp) && isBroken(lsp.links))) {
                assertThat(Lab.names(state.violations())).as("the violations of %s", lsp).contains("no-path");
                assertThat(path(lsp, link -> !isOut(link.id) && !isFull(List.of(link.id), lsp), new Random(0)))
                    .as("a path for %s", lsp).isEmpty();
                count("no path");
            }
        }
    }

    /** Some path over links that pass the test. */
    List<String> path(ModelLsp lsp, Predicate<Net.LinkSpec> usable, Random random) {
        var paths = new HashMap<>(Map.of(lsp.head, List.<String>of()));
        var links = new ArrayList<>(lab.net.links());
        Collections.shuffle(links, random);
        for (int before = 0; before != paths.size(); ) {
            before = paths.size();
            links.stream().filter(link -> paths.containsKey(link.from) && usable.test(link)).forEach(link ->
                paths.putIfAbsent(link.to, Stream.concat(paths.get(link.from).stream(), Stream.of(link.id)).toList()));
        }
        return paths.getOrDefault(lsp.tail, List.of());
    }

    Optional<LspState> shown(ModelLsp lsp) {
        return lab.sink.lsps.values().stream().filter(state -> state.name().equals(Optional.of(lsp.name))).findFirst();
    }

    Net.LinkSpec spec(String id) {
        return lab.net.links().stream().filter(link -> link.id.equals(id)).findFirst().orElse(null);
    }

    /** Loose hops that the PCE learns of late stand for the links that the IGP takes by then. */
    private boolean followsLinks(ModelLsp lsp) {
        return lsp.strict || shown(lsp).orElseThrow().path().links().equals(lsp.links);
    }

    private boolean isUnresolvable(ModelLsp lsp) {
        return lsp.labels.stream().anyMatch(label -> label >= 24000 && lsp.links.stream().map(this::spec)
            .noneMatch(link -> link != null && link.sid == label));
    }

    /** Labels that went out of date before the PCE could resolve them. */
    private boolean isUnknownToPce(ModelLsp lsp) {
        return shown(lsp).filter(state -> Lab.names(state.violations()).contains("unknown-sid")).isPresent()
            || !lsp.labels.equals(lsp.links.stream().map(id -> spec(id) == null ? 0 : spec(id).sid).toList())
                && shown(lsp).filter(state -> !state.path().links().isEmpty()).isEmpty()
            || lsp.held.contains(List.of());
    }

    private Optional<PceEvent> lastAlarm(ModelLsp lsp) {
        return lab.sink.events.stream().filter(event ->
            event instanceof PceEvent.Blocked blocked && blocked.subject().name().orElseThrow().equals(lsp.name)
                || event instanceof PceEvent.Cleared cleared && cleared.subject().name().orElseThrow().equals(lsp.name))
            .reduce((earlier, later) -> later);
    }

    private boolean isOut(String id) {
        var link = spec(id);
        return link == null || !link.up || !lab.net.node(link.from).up || !lab.net.node(link.to).up;
    }

    private boolean isBroken(List<String> links) {
        return links.stream().anyMatch(this::isOut);
    }

    /** Whether all that may be booked on one of the links, by any reading, leaves no room for the LSP. */
    private boolean isFull(List<String> links, ModelLsp lsp) {
        return lsp.bandwidth > 0 && links.stream().anyMatch(link -> lsp.bandwidth + keptForAbsent(link) + lsps.stream()
            .filter(other -> other != lsp && (other.links.contains(link)
                || other.open.stream().anyMatch(update -> update.links().contains(link))
                || Stream.of(Optional.ofNullable(lab.store.durable.get(other.key())),
                    lab.store.unflushed.getOrDefault(other.key(), Optional.empty())).flatMap(Optional::stream)
                    .anyMatch(held -> held.links().stream().map(LinkRef::id).anyMatch(link::equals))))
            .mapToLong(other -> other.bandwidth).sum() > spec(link).bandwidth);
    }

    /** What routers had booked before a crash, and keep until they have synchronised. */
    private long keptForAbsent(String link) {
        return lab.store.bookings.entrySet().stream()
            .filter(router -> Optional.ofNullable(lab.sink.peers.get(router.getKey())).filter(peer -> peer.session()
                .flatMap(PeerState.SessionState::sync).filter(PeerState.Sync.FINISHED::equals).isEmpty()).isPresent())
            .mapToLong(router -> router.getValue().getOrDefault(link, 0L)).sum();
    }

    /** What the PCE has been told of and can place, and what it has asked for. */
    private long load(String link, ModelLsp but) {
        return lsps.stream().filter(lsp -> lsp != but)
            .filter(lsp -> lsp.inFlight.filter(update -> update.links().contains(link)).isPresent()
                || lsp.links.contains(link) && shown(lsp).filter(state -> state.path().links().equals(lsp.links))
                    .isPresent())
            .mapToLong(lsp -> lsp.bandwidth).sum();
    }

    /** Forwards a packet by the labels. */
    private List<String> follow(ModelLsp lsp, List<Integer> labels) {
        var links = new ArrayList<String>();
        int at = lsp.head;
        for (int label : labels) {
            final int from = at;
            var adjacency = lab.net.links().stream().filter(link -> link.from == from && link.sid == label).findFirst();
            assertThat(adjacency.isPresent() || !lsp.strict).as("label %d of strict %s is an adjacency", label, lsp)
                .isTrue();
            links.addAll(adjacency.map(link -> List.of(link.id)).orElseGet(() -> igpPath(from, label - 16000)));
            at = adjacency.map(link -> link.to).orElse(label - 16000);
            count(adjacency.isPresent() ? "adjacency" : "prefix SID");
        }
        assertThat(at).as("where the update of %s ends", lsp).isEqualTo(lsp.tail);
        return links;
    }

    private List<String> igpPath(int from, int to) {
        var topology = lab.net.build();
        var byCost = RandomNets.allPaths(topology, from - 1, to - 1).stream().collect(Collectors.groupingBy(
            path -> path.stream().mapToLong(link -> topology.link(link).igpMetric()).sum(), TreeMap::new,
            Collectors.toList()));
        assertThat(byCost.firstEntry().getValue()).as("the IGP's paths from %d to %d", from, to).hasSize(1);
        return byCost.firstEntry().getValue().get(0).stream().map(link -> topology.link(link).id()).toList();
    }

    private void count(String rule) {
        exercised.merge(rule, 1, Integer::sum);
    }
}
