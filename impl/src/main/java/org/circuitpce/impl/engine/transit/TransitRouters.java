/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.transit;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.circuitpce.api.SetupType;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.PccTable;
import org.circuitpce.impl.engine.state.Retry;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.path.Msd;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.Srgb;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.util.BackOff;

/** Which routers can be given a new transit policy now, and why the others cannot. */
public final class TransitRouters {
    /** Sessions come in bursts, and each change has paths searched for again. */
    private static final Duration CHANGE_DELAY = Duration.ofMillis(200);
    private static final BackOff PASSED_OVER = new BackOff(Duration.ofMinutes(1), Duration.ofHours(1));
    private static final int MAX_NAMED = 8;

    private final Map<String, Optional<PccSession>> sessions = new HashMap<>();
    private final Map<String, Retry> refusals = new HashMap<>();
    /** When each last let a policy go down. */
    private final Map<String, Instant> downs = new HashMap<>();
    /** Those that have shown that they choose no label. */
    private final Set<String> toBeNamed = new HashSet<>();
    /** For what-if: why routers that the real engine cannot use are none to use here. */
    private final Map<String, String> inherited = new HashMap<>();
    private final Timers timers;
    private final Supplier<EngineSettings> settings;
    private final Ted ted;
    private final PccTable pccs;
    private final TransitTable table;
    private TeTopology sessionsFor = TeTopology.EMPTY;
    private Runnable whenChanged = () -> { };
    private boolean changing;
    private boolean starting;

    public TransitRouters(Timers timers, Supplier<EngineSettings> settings, Ted ted, PccTable pccs,
            TransitTable table) {
        this.timers = timers;
        this.settings = settings;
        this.ted = ted;
        this.pccs = pccs;
        this.table = table;
    }

    void whenChanged(Runnable listener) {
        whenChanged = listener;
    }

    void changed() {
        if (!changing) {
            changing = true;
            timers.after(CHANGE_DELAY, () -> {
                changing = false;
                whenChanged.run();
            });
        }
    }

    /** After a restart, a path waits a while for the routers on it, instead of going round those that come last. */
    void expectAll() {
        starting = true;
        timers.after(settings.get().requestTimeout(), () -> {
            starting = false;
            changed();
        });
    }

    void copy(TransitRouters real) {
        starting = real.starting;
        Sets.union(real.refusals.keySet(), real.table.nodes()).forEach(node ->
            real.passedOver(node).ifPresent(why -> inherited.put(node, why)));
    }

    /** Once it has reported all that it has. */
    Optional<PccSession> session(String node) {
        if (sessionsFor != ted.topology()) {
            sessionsFor = ted.topology();
            sessions.clear();
        }
        return sessions.computeIfAbsent(node, pccs::settledAt).filter(session -> !session.isOver());
    }

    /** What a router refused in one session, it may take in the next. */
    void sessionChanged(String node) {
        sessions.remove(node);
        toBeNamed.remove(node);
        downs.remove(node);
        Optional.ofNullable(refusals.remove(node)).ifPresent(Retry::endWait);
        changed();
    }

    void passOver(String node, String why) {
        var retry = refusals.computeIfAbsent(node, key -> new Retry());
        if (!retry.isWaiting()) {
            retry.resetIfLongAgo(timers.now());
            retry.failed(why, timers, PASSED_OVER, this::changed);
        }
    }

    /** A policy that goes down is replaced. If its successor soon does the same, replacing would have no end. */
    void calledDown(String node, Instant made) {
        var now = timers.now();
        var before = downs.put(node, now);
        if (before != null && !made.isBefore(before) && made.plus(settings.get().requestTimeout()).isAfter(now)) {
            passOver(node, "it does not keep them up");
        }
    }

    /** Tells whether that is news, and of use since it has labels that could be named. */
    boolean choosesNoLabel(String node) {
        return labels(node).isEmpty() && toBeNamed.add(node) && labels(node).isPresent();
    }

    /** The labels for the PCE to name, which may be none; absent if the router chooses. */
    Optional<Srgb> labels(String node) {
        var own = ted.topology().node(ted.topology().nodeNamed(node)).sr().transit();
        boolean chooses = !toBeNamed.contains(node) && session(node)
            .map(session -> session.negotiated().dialects().chooseBindingLabels()).orElse(true);
        return Optional.of(own.named()).filter(named -> !named.ranges().isEmpty())
            .or(() -> Optional.of(own.srlb()).filter(any -> !chooses));
    }

    /** The most labels of a new policy that starts with this link; 0 if its router can get none. */
    int depth(int link) {
        var node = ted.topology().link(link).ref().source();
        return obstacle(node).isPresent() && !isExpected(node) ? 0 : msd(link);
    }

    /** The same, whether or not it can. */
    int msd(int link) {
        return session(ted.topology().link(link).ref().source())
            .map(session -> session.negotiated().msd(SetupType.SR_MPLS)).orElse(Msd.UNSTATED)
            .over(ted.topology(), link, SetupType.SR_MPLS);
    }

    boolean isExpected(String node) {
        return starting && session(node).isEmpty() && switchedOff(node).isEmpty();
    }

    private Optional<String> switchedOff(String node) {
        return !settings.get().transit().enabled() ? Optional.of("transit is switched off")
            : Optional.of("its transit is switched off").filter(any ->
                !ted.topology().node(ted.topology().nodeNamed(node)).sr().transit().enabled());
    }

    /** For a node that the topology has. */
    Optional<String> obstacle(String node) {
        return switchedOff(node).or(() -> session(node).map(session -> lack(node, session))
            .orElse(Optional.of("no session"))).or(() -> passedOver(node));
    }

    /** A router that is not told the colour might put the path into a policy of its own. */
    private Optional<String> lack(String node, PccSession session) {
        return session.lacksToInitiate(SetupType.SR_MPLS).map(lack -> "it has not negotiated " + lack)
            .or(() -> Optional.of("no dialect to give it a colour").filter(any -> session.negotiated().dialects()
            .blind()))
            .or(() -> labels(node).filter(block -> block.ranges().isEmpty())
                .map(none -> "it chooses no binding label, and neither binding-labels nor an SRLB is known"));
    }

    private Optional<String> passedOver(String node) {
        return table.at(node).size() >= settings.get().transit().perRouter()
            ? Optional.of("it has reached policies-per-router")
            : Optional.ofNullable(refusals.get(node)).filter(Retry::isWaiting).flatMap(Retry::failure)
            .or(() -> Optional.ofNullable(inherited.get(node)));
    }

    /** Those between the ends of a path, by what is in their way. */
    Optional<String> obstacles(List<LinkRef> links) {
        if (!settings.get().transit().enabled()) {
            return Optional.of("transit policies are switched off");
        }
        var byReason = new TreeMap<String, List<String>>();
        IntStream.range(1, links.size()).mapToObj(i -> links.get(i).source()).distinct()
            .filter(node -> !node.equals(links.get(0).source()) && ted.topology().nodeNamed(node) != TeTopology.NONE)
            .forEach(node -> obstacle(node).ifPresent(why ->
                byReason.computeIfAbsent(why, key -> new ArrayList<>()).add(ted.names().node(node))));
        return byReason.isEmpty() ? Optional.empty() : Optional.of(byReason.entrySet().stream().limit(MAX_NAMED)
            .map(reason -> named(reason.getValue()) + " (" + reason.getKey() + ")")
            .collect(Collectors.joining(", nor at ", "no transit policy can be put at ", "")));
    }

    private static String named(List<String> nodes) {
        return String.join(", ", Iterables.limit(nodes, MAX_NAMED))
            + (nodes.size() > MAX_NAMED ? " and " + (nodes.size() - MAX_NAMED) + " more" : "");
    }
}
