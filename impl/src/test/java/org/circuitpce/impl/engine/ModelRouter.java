/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.util.Glob;
import org.circuitpce.impl.wire.Make;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;

/** A router of the model. It tells the oracle of every update, and answers when the sequence says so. */
final class ModelRouter {
    private final Deque<ModelUpdate> unanswered = new ArrayDeque<>();
    private final int node;
    private final Lab lab;
    private final Oracle oracle;
    private final boolean hidesFlags;
    private final Optional<Make> make;
    private Optional<FakeRouter> session = Optional.empty();

    ModelRouter(int node, Lab lab, Oracle oracle, boolean hidesFlags, Optional<Make> make) {
        this.make = make;
        this.node = node;
        this.lab = lab;
        this.oracle = oracle;
        this.hidesFlags = hidesFlags;
    }

    /** The colour that stands for these flags where they cannot be signalled. */
    static long color(boolean strict, Integer flags) {
        return (strict ? 20 : 10) + (flags == null ? 9 : flags);
    }

    /** One for each such colour. FRR states none, so its LSPs have theirs at the end of their names. */
    Stream<LspPolicy> policies() {
        boolean byName = make.orElseThrow() == Make.FRR;
        return Stream.of(false, true).flatMap(strict -> Stream.of(null, 0, 1, 2, 3).map(flags -> new LspPolicy(
            node + "-" + color(strict, flags), Optional.of(InetAddresses.forString(Net.address(node))),
            Optional.of(new Glob("*-" + color(strict, flags))).filter(any -> byName),
            Optional.of(color(strict, flags)).filter(any -> !byName),
            new Flags(strict, Optional.ofNullable(flags)
                .map(bits -> new PathRecomputation(bits > 1, bits % 2 == 1))))));
    }

    boolean isConnected() {
        return session.isPresent();
    }

    List<ModelLsp> lsps() {
        return oracle.lsps.stream().filter(lsp -> lsp.head == node).toList();
    }

    /** Connects with new PLSP-IDs; after a reboot it has lost its paths. */
    void connect(Random random, boolean rebooted) {
        var ids = new ArrayList<>(IntStream.rangeClosed(1, lsps().size() + 1).boxed().toList());
        Collections.shuffle(ids, random);
        var router = lab.connect(Net.address(node), make.map(Make::open).orElse(Wire.open(Wire.CIRCUIT_STYLE, 10)));
        session = Optional.of(router);
        for (ModelLsp lsp : lsps()) {
            lsp.plspId = ids.remove(0);
            if (rebooted) {
                lsp.labels = List.of();
                lsp.links = List.of();
            }
            willReport(lsp);
        }
        var old = lsps().stream().flatMap(lsp -> lsp.open.stream()).toList();
        router.sync(lsps().stream().map(this::wire).toArray(WireLsp[]::new));
        lsps().forEach(lsp -> lsp.open.removeAll(old));
    }

    /** The PCE is not told if it has crashed. */
    void disconnect(boolean tell) {
        unanswered.clear();
        lsps().forEach(lsp -> lsp.inFlight = Optional.empty());
        var old = session;
        session = Optional.empty();
        old.filter(router -> tell).ifPresent(FakeRouter::disconnect);
    }

    void received(Seen message) {
        assertThat(message.type()).as("the type of %s", message).isEqualTo(Wire.PCUPD);
        var lsp = lsps().stream().filter(own -> own.plspId == message.plspId()).findFirst().orElseThrow();
        oracle.forgetOldUpdates();
        var update = new ModelUpdate(lsp, message.srpId(), message.labels(), oracle.checkUpdate(lsp, message.labels()),
            lab.now());
        lsp.inFlight = Optional.of(update);
        if (!lsp.held.isEmpty() && !update.links().isEmpty()) {
            lsp.held.add(update.links());
        }
        unanswered.add(update);
        lsp.open.add(update);
    }

    void report(ModelLsp lsp, long srpId) {
        willReport(lsp);
        session.orElseThrow().say(wire(lsp).report(srpId));
    }

    void remove(ModelLsp lsp) {
        unanswered.removeIf(update -> update.lsp() == lsp);
        oracle.lsps.remove(lsp);
        session.orElseThrow().say(wire(lsp).removal(0));
    }

    /** Accepts or rejects the oldest update; false if there is none. */
    boolean answer(boolean accept) {
        var update = unanswered.poll();
        if (update == null) {
            return false;
        }
        var lsp = update.lsp();
        lsp.open.remove(update);
        oracle.forgetOldUpdates();
        final boolean late = lsp.inFlight.filter(waiting -> waiting.labels().equals(update.labels())).isEmpty();
        lsp.inFlight = lsp.inFlight.filter(waiting -> waiting != update && !(accept && waiting.labels()
            .equals(update.labels())));
        if (accept && lsp.delegated) {
            lsp.tornDown |= update.labels().isEmpty() && lsp.isCommanded(Trigger.TEAR_DOWN);
            lsp.labels = update.labels();
            lsp.links = update.links();
            report(lsp, update.srpId());
            // Loose hops of an update that the PCE has given up stand for the links that the IGP takes by now.
            oracle.shown(lsp).map(state -> state.path().links()).filter(links -> late && !lsp.strict
                && !links.isEmpty()).ifPresent(links -> lsp.links = links);
        } else {
            session.orElseThrow().say(Wire.error(Wire.srp(update.srpId()), 24, 2));
        }
        return true;
    }

    private void willReport(ModelLsp lsp) {
        lsp.inFlight = lsp.inFlight.filter(update -> lsp.delegated && !update.labels().equals(lsp.labels));
        if (oracle.flags(lsp) == null) {
            lsp.held.clear();
        }
        if (!lsp.labels.isEmpty()) {
            lsp.tornDown = false;
        }
    }

    private WireLsp wire(ModelLsp lsp) {
        var wire = new WireLsp(lsp.plspId, Net.address(node), Net.address(lsp.tail)).named(lsp.name)
            .delegated(lsp.delegated).on(lsp.labels);
        if (make.isEmpty()) {
            return wire.strict(lsp.strict).recomputation(hidesFlags ? null : lsp.signalled).bandwidth(lsp.bandwidth);
        }
        var own = make.orElseThrow();
        long color = color(lsp.strict, hidesFlags ? null : lsp.signalled);
        return wire.lspTlvs(own.colorTlvs(color)).with(own.bandwidth(lsp.bandwidth)
            + own.colorObjects(Net.address(node), color, Net.address(lsp.tail), lsp.name.hashCode()));
    }
}
