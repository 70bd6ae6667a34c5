/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;

/**
 * The sessions of a router. It carries out requests in order, however late, and has done or dropped them when its next
 * session begins. What it does to an LSP it reports at once, so a PCE with a session can know what it carries.
 */
final class RudeRouter {
    final int node;
    final RudeSignalling signalling;
    /** Whether it works while time passes. */
    boolean prompt = true;

    private final RudeWorld world;
    private final Map<String, RudeLsp> lsps = new TreeMap<>();
    private final Deque<RudeRequest> inbox = new ArrayDeque<>();
    private final Deque<String> syncReports = new ArrayDeque<>();
    private final List<String> errors = new ArrayList<>();
    private final StringBuilder segment = new StringBuilder();
    private Optional<FakeRouter> session = Optional.empty();
    private Optional<FakeRouter> halfDeadSession = Optional.empty();
    private String address;
    private boolean told = true;
    private Instant since;
    private Instant left;
    private int lastPlspId;

    RudeRouter(RudeWorld world, int node) {
        this.world = world;
        this.node = node;
        address = Net.address(node);
        since = world.lab.now();
        left = since;
        signalling = new RudeSignalling(world, this);
    }

    Collection<RudeLsp> lsps() {
        return lsps.values();
    }

    RudeLsp lsp(String name) {
        return lsp(name, false);
    }

    RudeLsp lsp(String name, boolean rsvp) {
        return lsps.computeIfAbsent(name, same -> new RudeLsp(this, name, rsvp, world.oneIn(4) ? 0xFFFD : 0));
    }

    InetAddress address() {
        return InetAddresses.forString(address);
    }

    int nextPlspId() {
        return ++lastPlspId;
    }

    boolean isConnected() {
        return session.isPresent();
    }

    boolean isSynced() {
        return isConnected() && told;
    }

    /** False from the start of a session to the end of a sync: it may have changed while it was away. */
    boolean covers() {
        return told;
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
        halfDeadSession.ifPresent(FakeRouter::disconnect);
        halfDeadSession = session;
        leave();
        if (!otherAddress) {
            closeHalfDeadSession();
        }
        told = false;
        while (!rebooted && !world.oneIn(4) && work()) {
            world.oracle.note();
        }
        inbox.clear();
        signalling.restart(rebooted);
        if (otherAddress) {
            address = address.equals(Net.address(node)) ? RudeNetwork.secondAddress(node) : Net.address(node);
        }
        world.trace("router %d connects from %s%s", node, address, rebooted ? " after a reboot" : "");
        prepareSync(rebooted || world.oneIn(2));
        world.oracle.note();
        session = Optional.of(world.lab.connect(address, Wire.fullOpen(10, 2, 6, 8)));
    }

    private void prepareSync(boolean newPlspIds) {
        var shuffled = new ArrayList<>(lsps.values());
        Collections.shuffle(shuffled, world.random);
        lastPlspId = newPlspIds ? world.random.nextInt(3) : lastPlspId;
        boolean orphans = world.oneIn(3);
        for (RudeLsp lsp : shuffled) {
            lsp.requests.clear();
            lsp.plspId = newPlspIds ? nextPlspId() : lsp.plspId;
            lsp.delegated = lsp.isLeg() ? !orphans : lsp.delegated;
            for (RudeInstance instance : world.oneIn(2) ? lsp.instances : Lists.reverse(lsp.instances)) {
                world.trace("  %s will sync %s as %d%s", lsp, instance, lsp.plspId, lsp.delegated ? "" : ", kept");
                syncReports.add(lsp.report(instance, 0, RudeLsp.SYNC, 0));
            }
        }
        syncReports.add(Wire.END_OF_SYNC);
    }

    void disconnect() {
        world.trace("router %d loses its session", node);
        closeHalfDeadSession();
        var ending = session;
        leave();
        ending.ifPresent(FakeRouter::disconnect);
    }

    /** The PCE is gone. */
    void losePce() {
        halfDeadSession = Optional.empty();
        leave();
    }

    private void leave() {
        since = isSynced() ? world.lab.now() : since;
        left = isConnected() ? world.lab.now() : left;
        session = Optional.empty();
        syncReports.clear();
    }

    private void closeHalfDeadSession() {
        halfDeadSession.ifPresent(FakeRouter::disconnect);
        halfDeadSession = Optional.empty();
    }

    /** Takes a message from the PCE. */
    void receive(InetAddress to, Seen message) {
        if (!to.equals(address())) {
            world.trace("  PCE -> a message into the dead session of router %d", node);
            return;
        }
        if (message.type() == Wire.PCERR) {
            world.trace("  PCE -> PCErr %s to router %d", message.error(), node);
            errors.add(message.error());
            return;
        }
        assertThat(message.type()).as("the type of %s", message).isIn(Wire.PCUPD, Wire.PCINITIATE);
        assertThat(isSynced()).as("router %d has synchronised before it gets %s", node, message).isTrue();
        var lsp = message.plspId() == 0 ? lsp(message.name()) : lsps.values().stream()
            .filter(each -> each.plspId == message.plspId()).findFirst()
            .orElseThrow(() -> new AssertionError("Router " + node + " never had the LSP of " + message));
        var request = new RudeRequest(lsp, message, world.network, world.lab.now());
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
                told = true;
                since = world.lab.now();
                world.oracle.synced(this);
                flush();
                closeHalfDeadSession();
            }
            return true;
        }
        if (signalling.proceed()) {
            return true;
        }
        var request = inbox.poll();
        if (request != null) {
            signalling.begin(request);
        }
        return request != null;
    }

    /** What it was asked about an LSP that it has lost, it does not do to one that comes back. */
    void dropRequests(RudeLsp lsp) {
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
            session.orElseThrow().say(hex).inbox.clear();
            world.oracle.checkAccepted(this, errors, session.orElseThrow().closed);
            world.pass(Duration.ofMillis(1));
        }
    }
}
