/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.TeNode;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.wire.Bgp;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;

/**
 * One random history of a network that is told by BGP-LS: failures, lost sessions, half tables, restarts, renames, and
 * a hand-made copy that comes and goes. Only a failure that a peer has told may move or alarm a held path, and one
 * that has been told must.
 */
final class FeedSequence {
    private static final int STEPS = 50;
    private static final List<Integer> FLAGS = Arrays.asList(null, Wire.PLAIN, Wire.PERMANENT, Wire.FORCE);

    private final Net net = new Net();
    private final Lab lab = new Lab(net);
    private final Map<Integer, WireLsp> lsps = new TreeMap<>();
    private final Map<Integer, List<Integer>> labels = new HashMap<>();
    private final List<Runnable> actions = List.of(this::toggleLink, this::toggleLink, this::toggleNode, this::lose,
        this::begin, this::begin, this::finish, this::finish, this::finish, this::finish, this::rename,
        this::toggleHandMade, this::passTime, this::perhapsRestart);
    private final Random random;
    private final ModelFeed feed;
    private final Map<String, Integer> exercised;
    private final boolean sweepsAtOnce;
    private FakeRouter router;
    private boolean handMade;
    private int serial;

    /** To sweep at once is the fault that the rules must catch: half a table is taken for the whole. */
    FeedSequence(long seed, Map<String, Integer> exercised, boolean sweepsAtOnce) {
        this.exercised = exercised;
        random = new Random(seed);
        IntStream.of(12, 13, 23, 24, 34, 35, 46, 56).forEach(ends ->
            net.join(ends / 10, ends % 10, 1 + random.nextInt(9)));
        this.sweepsAtOnce = sweepsAtOnce;
        feed = new ModelFeed(net);
        feed.graph.listener = topology -> {
            lab.engine.useTopology(topology);
            lab.settle();
        };
    }

    void play() {
        synchroniseAll();
        for (int plspId = 1; plspId <= 8; plspId++) {
            lsps.put(plspId, new WireLsp(plspId, Lab.HEAD, Net.address(2 + random.nextInt(5))).strict(true)
                .recomputation(flags(plspId)));
        }
        connect();
        check();
        for (int step = 0; step < STEPS; step++) {
            actions.get(random.nextInt(actions.size())).run();
            check();
        }
        net.links().forEach(link -> link.up = true);
        net.nodes().forEach(node -> node.up = true);
        feed.follow();
        check();
        synchroniseAll();
        assertThat(lab.sink.lsps.values()).as("once all is mended and told").noneMatch(LspState::broken);
    }

    private void synchroniseAll() {
        for (int peer = 0; peer < ModelFeed.PEERS; peer++) {
            feed.begin(peer, random);
            feed.finish(peer, random);
            check();
        }
    }

    private static Integer flags(int plspId) {
        return FLAGS.get(plspId % FLAGS.size());
    }

    private static boolean isPinned(int plspId) {
        return flags(plspId) != null && flags(plspId) != Wire.PLAIN;
    }

    private void connect() {
        router = lab.sync(lsps.values().toArray(WireLsp[]::new));
    }

    private List<Net.LinkSpec> links(List<Integer> path) {
        return path.stream().map(label -> net.link(label / 100 % 10, label % 10)).toList();
    }

    private boolean isKnownBroken(int plspId) {
        return links(labels.get(plspId)).stream().anyMatch(feed::isKnownOut);
    }

    private void check() {
        for (String event : Told.by(lab)) {
            int plspId = Integer.parseInt(event.substring("lsp-".length(), event.indexOf(' ')));
            assertThat(event).doesNotContain("moved by router");
            if (event.contains(" blocked") || event.contains(" broken")) {
                assertThat(isKnownBroken(plspId)).as("there is a cause for %s", event).isTrue();
                count("alarm");
            }
        }
        while (router != null && !router.inbox.isEmpty()) {
            var update = router.expect(Wire.PCUPD);
            checkUpdate(update.plspId(), update.labels());
            labels.put(update.plspId(), update.labels());
            router.say(lsps.get(update.plspId()).accept(update));
        }
        labels.keySet().forEach(this::checkShown);
    }

    private void checkUpdate(int plspId, List<Integer> path) {
        assertThat(links(path)).as("the new links of %d", plspId)
            .allMatch(link -> feed.isTold(link) && !feed.isKnownOut(link));
        if (labels.containsKey(plspId)) {
            assertThat(isPinned(plspId)).as("%d is pinned, and moved", plspId).isFalse();
            assertThat(isKnownBroken(plspId) || flags(plspId) == null && cost(path) < cost(labels.get(plspId)))
                .as("%d is moved for a cause", plspId).isTrue();
            count(isKnownBroken(plspId) ? "repair" : "better path");
        }
    }

    private long cost(List<Integer> path) {
        return links(path).stream().mapToLong(link -> link.igp).sum();
    }

    private void checkShown(int plspId) {
        var state = lab.state(plspId);
        boolean told = links(labels.get(plspId)).stream().allMatch(feed::isTold);
        if (!isKnownBroken(plspId)) {
            assertThat(state.violations()).as("the violations of sound %d", plspId).isEmpty();
            count(told ? "sound" : "waiting");
        } else if (told && (flags(plspId) != null || feed.isAllLive() && !state.path().links().isEmpty())) {
            assertThat(state.violations()).as("the violations of broken %d on %s, in %s of %s", plspId,
                state.path().links(), feed.graph.topology().coverage(),
                Lists.transform(feed.graph.topology().nodes(), TeNode::id)).isNotEmpty();
            assertThat(state.blocked()).as("%d is blocked", plspId).isEqualTo(isPinned(plspId));
            count("listed");
        }
    }

    private void toggleLink() {
        var link = Iterables.get(net.links(), random.nextInt(net.links().size()));
        link.up = !link.up || random.nextBoolean();
        net.link(link.to, link.from).up = link.up;
        feed.follow();
    }

    /** Those in both levels stay, since two peers could tell different things of them. */
    private void toggleNode() {
        var node = net.node(List.of(2, 5, 6).get(random.nextInt(3)));
        node.up = !node.up || random.nextBoolean();
        feed.follow();
    }

    private void lose() {
        feed.lose(random.nextInt(ModelFeed.PEERS));
    }

    private void begin() {
        int peer = random.nextInt(ModelFeed.PEERS);
        feed.begin(peer, random);
        if (sweepsAtOnce) {
            feed.graph.say(peer, Bgp.END_OF_RIB);
        }
    }

    private void finish() {
        feed.finish(random.nextInt(ModelFeed.PEERS), random);
    }

    private void rename() {
        feed.routes.names.put(1 + random.nextInt(6), random.nextInt(5) == 0 ? "twin" : "name" + serial++);
        feed.follow();
    }

    /** A link that is configured before it was ever told is believed, so the copy is made while all is well. */
    private void toggleHandMade() {
        if (handMade || feed.isAllLive() && net.links().stream().noneMatch(feed::isOut)) {
            handMade = !handMade;
            var built = handMade ? net.build() : TeTopology.EMPTY;
            feed.graph.configure(built.nodes(), built.links(), "igp-metric", "adjacency-sid");
            count("hand-made");
        }
    }

    private void passTime() {
        var time = List.of(Duration.ofMinutes(3), Duration.ofHours(25)).get(random.nextInt(2));
        feed.graph.pass(time);
        lab.pass(Duration.ofMinutes(3));
    }

    private void perhapsRestart() {
        if (random.nextBoolean()) {
            lab.restart();
            feed.restart();
            connect();
            count("restart");
        }
    }

    private void count(String rule) {
        exercised.merge(rule, 1, Integer::sum);
    }
}
