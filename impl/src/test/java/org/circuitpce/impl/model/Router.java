/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.circuitpce.impl.wire.Make;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;

/**
 * The sessions of a router. It carries out requests in order, however late, and has done or dropped them when its next
 * session begins. What it does to an LSP it reports at once, so a PCE with a session can know what it carries.
 */
final class Router {
    final int node;
    /** Without a make, it signals all that the drafts have. */
    final Optional<Make> make;
    final int msd;
    final Signalling signalling;
    final TransitRouter transit;
    /** Whether it works while time passes. */
    boolean prompt = true;

    private final World world;
    private final Map<String, Lsp> lsps = new TreeMap<>();
    private final Deque<Request> inbox = new ArrayDeque<>();
    private final Deque<String> syncReports = new ArrayDeque<>();
    private final StringBuilder segment = new StringBuilder();
    private Optional<Pce.Session> session = Optional.empty();
    private Optional<Pce.Session> halfDeadSession = Optional.empty();
    private InetAddress address;
    private boolean reportedAll = true;
    private Instant since;
    private Instant left;
    private int lastPlspId;

    Router(World world, int node, Optional<Make> make) {
        this.world = world;
        this.node = node;
        this.make = make;
        address = world.network.node(node).routerId;
        since = world.now();
        left = since;
        signalling = new Signalling(world, this);
        transit = new TransitRouter(world, this);
        msd = !world.has(Feature.TRANSIT) ? 10 : world.oneIn(4) ? 3 : 2;
        world.network.node(node).namedLabels = world.has(Feature.TRANSIT) && (world.oneIn(3)
            || make.equals(Optional.of(Make.FRR)));
    }

    Collection<Lsp> lsps() {
        return lsps.values();
    }

    Lsp lsp(String name) {
        return lsps.computeIfAbsent(name, same -> world.add(new Lsp(world, this, name)));
    }

    InetAddress address() {
        return address;
    }

    int nextPlspId() {
        return ++lastPlspId;
    }

    boolean isConnected() {
        return session.isPresent();
    }

    boolean isSynced() {
        return isConnected() && reportedAll;
    }

    /** False from the start of a session to the end of a sync: it may have changed while it was away. */
    boolean covers() {
        return reportedAll;
    }

    /** When it last finished a sync, or ceased to be in sync. */
    Instant since() {
        return since;
    }

    /** When it last lost a session. */
    Instant left() {
        return left;
    }

    /** Begins a session, whose sync {@link #work} sends. One that it still has ends only after that. */
    void connect(boolean otherAddress, boolean rebooted) {
        halfDeadSession.ifPresent(Pce.Session::disconnect);
        halfDeadSession = session;
        leave();
        if (!otherAddress) {
            closeHalfDeadSession();
        }
        reportedAll = false;
        while (!rebooted && !world.whim(4) && work()) {
            world.oracle.note();
        }
        inbox.clear();
        signalling.restart(rebooted);
        transit.restart(rebooted);
        if (otherAddress) {
            var self = world.network.node(node);
            address = address.equals(self.routerId) ? self.secondAddress() : self.routerId;
        }
        world.trace("router %d connects from %s%s", node, address, rebooted ? " after a reboot" : "");
        prepareSync(rebooted || world.whim(2));
        world.oracle.note();
        session = Optional.of(world.pce.connect(address, make.map(own -> own.open(msd))
            .orElseGet(() -> Wire.fullOpen(Wire.tlv(60, "00010004"), msd, 2, 6, 8)), this::receive));
    }

    private void prepareSync(boolean newPlspIds) {
        var shuffled = new ArrayList<>(lsps.values());
        Collections.shuffle(shuffled, world.whims);
        lastPlspId = newPlspIds ? world.whims.nextInt(3) : lastPlspId;
        boolean orphans = world.whim(3);
        for (Lsp lsp : shuffled) {
            lsp.requests.clear();
            lsp.plspId = newPlspIds ? nextPlspId() : lsp.plspId;
            lsp.delegated = lsp.isLeg() ? !orphans : lsp.delegated;
            for (Instance instance : world.whim(2) ? lsp.instances : Lists.reverse(lsp.instances)) {
                world.trace("  %s will sync %s as %d%s", lsp, instance, lsp.plspId, lsp.delegated ? "" : ", kept");
                syncReports.add(lsp.report(instance, 0, Lsp.SYNC, 0));
            }
        }
        for (String report : transit.sync(newPlspIds, orphans)) {
            if (world.whim(2)) {
                syncReports.addFirst(report);
            } else {
                syncReports.addLast(report);
            }
        }
        syncReports.add(Wire.END_OF_SYNC);
    }

    void disconnect() {
        world.trace("router %d loses its session", node);
        closeHalfDeadSession();
        var ending = session;
        leave();
        ending.ifPresent(Pce.Session::disconnect);
    }

    /** The PCE is gone. */
    void losePce() {
        halfDeadSession = Optional.empty();
        leave();
    }

    private void leave() {
        transit.leave();
        since = isSynced() ? world.now() : since;
        left = isConnected() ? world.now() : left;
        session = Optional.empty();
        syncReports.clear();
    }

    private void closeHalfDeadSession() {
        halfDeadSession.ifPresent(Pce.Session::disconnect);
        halfDeadSession = Optional.empty();
    }

    /** Takes a message from the PCE. */
    private void receive(InetAddress to, Seen message) {
        if (!to.equals(address())) {
            world.trace("  PCE -> a message into the dead session of router %d", node);
            lsps().forEach(lsp -> lsp.account.mayHaveSentUnseen());
            return;
        }
        if (message.type() == Wire.PCREP) {
            world.pathRequests.judge(message);
            return;
        }
        // The answer to a group that cannot be kept apart (RFC 8800, section 5.6).
        if (message.type() == Wire.PCERR && message.error().equals("26/7") && Iterables.any(lsps(),
                lsp -> lsp.grouped)) {
            return;
        }
        world.require(Rule.SPEAKS_PCEP, isSynced() && (message.type() == Wire.PCUPD
            || message.type() == Wire.PCINITIATE),
            "router %d, in sync: %s, gets %s", node, isSynced(), message);
        if (transit.receive(message)) {
            return;
        }
        int plspId = message.plspId();
        var lsp = plspId == 0 ? lsp(message.name()) : lsps.values().stream()
            .filter(each -> each.plspId == plspId).findFirst()
            .orElseThrow(() -> new AssertionError("Router " + node + " never had the LSP of " + message));
        var request = new Request(world, lsp, message);
        world.trace("  PCE -> %s", request);
        world.oracle.judge(request);
        lsp.requests.add(request);
        inbox.add(request);
    }

    /** Does the next thing that it has to do; false if there is none. */
    boolean work() {
        if (!syncReports.isEmpty()) {
            say(syncReports.remove());
            if (syncReports.isEmpty()) {
                world.trace("router %d ends its sync", node);
                reportedAll = true;
                since = world.now();
                world.oracle.synced(this);
                flush();
                closeHalfDeadSession();
            }
            return true;
        }
        if (signalling.proceed() || transit.work()) {
            return true;
        }
        var request = inbox.poll();
        if (request != null) {
            signalling.begin(request);
        }
        return request != null;
    }

    /** What it was asked about an LSP that it has lost, it does not do to one that comes back. */
    void dropRequests(Lsp lsp) {
        inbox.removeAll(lsp.requests);
        lsp.requests.forEach(request -> request.unanswered = true);
        lsp.requests.clear();
    }

    /** Adds to the segment that {@link #flush} sends. Without a session it is lost. */
    void say(String hex) {
        if (isConnected()) {
            segment.append(hex);
        }
        world.oracle.note();
    }

    void flush() {
        if (!segment.isEmpty()) {
            var hex = segment.toString();
            segment.setLength(0);
            session.orElseThrow().say(hex);
            world.pass(Duration.ofMillis(1));
        }
    }
}
