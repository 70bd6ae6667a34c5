/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgp;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.netty.util.concurrent.EventExecutor;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.circuitpce.impl.linkstate.Nlri;
import org.circuitpce.impl.linkstate.Route;
import org.circuitpce.impl.linkstate.TableListener;

/**
 * The routes of one session. It hands on nothing before the table is whole, and after that whole bursts, so that a
 * table that is half told never looks like a network that has half failed.
 */
final class AdjRibIn {
    private static final Duration LONGEST_BURST = Duration.ofSeconds(1);

    private final Map<String, Route> routes = new HashMap<>();
    private final Multiset<Class<?>> counts = HashMultiset.create();
    /** What has changed in this burst. */
    private final Map<String, Nlri> touched = new HashMap<>();
    private final InetAddress peer;
    private final Supplier<BgpSettings.Intake> settings;
    private final boolean endOfRibPromised;
    private final TableListener listener;
    private final Alarm quiet;
    private final Alarm burstEnd;
    private final Alarm burstLimit;
    private boolean synchronised;
    /** Whether End-of-RIB has come with nothing before it, so that no other will. */
    private boolean endedEmpty;
    private boolean grew;

    AdjRibIn(InetAddress peer, EventExecutor executor, Supplier<BgpSettings.Intake> settings, boolean endOfRibPromised,
            TableListener listener) {
        this.peer = peer;
        this.settings = settings;
        this.endOfRibPromised = endOfRibPromised;
        this.listener = listener;
        quiet = new Alarm(executor, this::synchronise);
        burstEnd = new Alarm(executor, this::handOn);
        burstLimit = new Alarm(executor, this::handOn);
    }

    /** False if the table would grow past its limit. */
    boolean take(BgpMessage.Update update) {
        for (Nlri nlri : update.withdrawn()) {
            if (routes.remove(nlri.key()) != null) {
                counts.remove(nlri.subject().getClass());
                touch(nlri);
            }
        }
        for (Route route : update.announced()) {
            var nlri = route.nlri();
            if (routes.size() >= settings.get().maxRoutes() && !routes.containsKey(nlri.key())) {
                return false;
            }
            var old = routes.put(nlri.key(), route);
            if (old == null) {
                counts.add(nlri.subject().getClass());
                grew = true;
            }
            if (!route.equals(old)) {
                touch(nlri);
            }
        }
        if (update.endOfRib() && !synchronised) {
            endedEmpty = true;
            synchronise();
        }
        return true;
    }

    private void touch(Nlri nlri) {
        if (synchronised) {
            touched.put(nlri.key(), nlri);
        }
    }

    /** All that has come so far is taken. Only new routes put off the quiet time, which a busy network never has. */
    void paused() {
        var intake = settings.get();
        if (!synchronised && grew) {
            quiet.set(endOfRibPromised && !endedEmpty ? intake.waitTime() : intake.quietTime());
        } else if (!touched.isEmpty()) {
            burstEnd.set(intake.burstTime());
            burstLimit.setUnlessRunning(LONGEST_BURST);
        }
        grew = false;
    }

    /** While the peer is not read, its silence says nothing. */
    void throttled() {
        grew |= quiet.isRunning();
        quiet.cancel();
        burstEnd.cancel();
    }

    /** No network is empty: a reflector that tells nothing has yet to hear from its own peers. */
    private void synchronise() {
        quiet.cancel();
        if (!routes.isEmpty()) {
            synchronised = true;
            listener.synchronised(peer, List.copyOf(routes.values()));
        }
    }

    private void handOn() {
        burstEnd.cancel();
        burstLimit.cancel();
        if (synchronised && routes.isEmpty()) {
            synchronised = false;
            endedEmpty = true;
            listener.lost(peer);
        } else if (!touched.isEmpty()) {
            listener.changed(peer, touched.keySet().stream().map(routes::get).filter(Objects::nonNull).toList(),
                touched.values().stream().filter(nlri -> !routes.containsKey(nlri.key())).toList());
        }
        touched.clear();
    }

    /** The session has ended. The failure that ended it may be in the last burst. */
    void close() {
        quiet.cancel();
        handOn();
        if (synchronised) {
            synchronised = false;
            listener.lost(peer);
        }
    }

    PeerStatus.Routes size() {
        return new PeerStatus.Routes(counts.count(Nlri.OfNode.class), counts.count(Nlri.OfLink.class),
            counts.count(Nlri.OfPrefix.class), counts.count(Nlri.OfSid.class));
    }
}
