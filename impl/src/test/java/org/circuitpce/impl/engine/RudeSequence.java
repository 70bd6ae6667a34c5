/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.util.Glob;
import org.circuitpce.impl.wire.Wire;

/** One random history of three rude routers, an operator and a PCE that crashes. */
final class RudeSequence {
    static final int STEPS = 200;
    private static final int ROUTERS = 3;
    /** A prompt router answers within this, and so before the request timer. */
    private static final int PROMPT_SECONDS = 25;
    /** The longest back-off, and a request timer. */
    private static final int LONGEST_WAIT = 340;

    private final RudeWorld world;
    private final Lab lab;
    private final RudeOperator operator;
    /** RSVP-TE hops are addresses, so to them a link with other addresses is another link. */
    private final boolean renumbers;

    RudeSequence(RudeWorld world) {
        this.world = world;
        lab = world.lab;
        operator = new RudeOperator(world);
        renumbers = world.oneIn(2);
    }

    void play() {
        play(Interlude.NONE);
    }

    void play(Interlude interlude) {
        setUp();
        interlude.begin();
        // Each history does without some kinds of trouble, so that the others run deep.
        var troubles = Stream.<Runnable>of(this::toggleLink, this::toggleLink, this::cutPath, this::darkenPath,
            this::mend, this::changeMetric, this::editInventory, operator::command, operator::command,
            operator::command, operator::configure, operator::configure, this::changeMood, this::changeMood,
            this::toggleSession, this::toggleSession, this::reconfigureLsp, this::upsetLsp, this::notice,
            this::toggleStore, this::crash)
            .filter(trouble -> !world.oneIn(3)).collect(Collectors.toCollection(ArrayList::new));
        troubles.add(this::notice);
        List<Runnable> routine = List.of(this::work, this::work, this::workOff, this::reportLate, this::passTime);
        for (int step = 0; step < STEPS; step++) {
            if (world.oneIn(2)) {
                world.oracle.disturb();
                world.pick(troubles).run();
            } else {
                world.pick(routine).run();
            }
            world.routers.forEach(RudeRouter::flush);
            world.pass(Duration.ofMillis(1));
            interlude.afterStep();
        }
        interlude.end();
        comeToRest(interlude);
    }

    private void setUp() {
        IntStream.rangeClosed(1, ROUTERS).forEach(node -> world.routers.add(new RudeRouter(world, node)));
        lab.observer = (address, message) -> world.router(RudeNetwork.nodeAt(address)).receive(address, message);
        lab.policies(new LspPolicy("pin", Optional.empty(), Optional.of(new Glob(RudeLsp.BY_POLICY + "*")),
            Optional.empty(), new Flags(false, Optional.of(new PathRecomputation(true, false)))));
        lab.load();
        for (int number = world.random.nextInt(7); number > 0; number--) {
            var router = world.pick(world.routers);
            var lsp = router.lsp((world.oneIn(6) ? RudeLsp.BY_POLICY : "lsp") + number,
                !renumbers && router.signalling.makesBeforeBreak() && world.oneIn(2));
            lsp.tail = 1 + (router.node + world.random.nextInt(5)) % 6;
            lsp.plspId = router.nextPlspId();
            lsp.delegated = !world.oneIn(10);
            lsp.configured = anyTerms();
            var instance = new RudeInstance(lsp.nextLspId(), world.oneIn(4) ? RudePath.NONE : freePath(lsp),
                lsp.configured);
            instance.state = instance.path.isEmpty() ? RudeInstance.State.DOWN : RudeInstance.State.UP;
            lsp.instances.add(instance);
            world.oracle.note();
        }
        world.routers.forEach(router -> router.connect(false, false));
        workOff();
        if (!world.oneIn(4)) {
            operator.configure();
            pass(5);
        }
        world.routers.forEach(router -> router.signalling.mood = router.signalling.mood.filter(fate -> world.oneIn(2)));
    }

    private RudeTerms anyTerms() {
        return RudeTerms.configured(world.pick(List.of(RudeTerms.Pin.values())), 2000L * world.random.nextInt(5));
    }

    private RudePath freePath(RudeLsp lsp) {
        return world.network.somePath(lsp.router.node, lsp.tail,
            link -> link.up && world.oracle.hasRoom(link, lsp, lsp.configured.bandwidth()));
    }

    private void work() {
        var router = world.pick(world.routers);
        for (int left = 1 + world.random.nextInt(2); left > 0 && router.isConnected(); left--) {
            router.work();
        }
    }

    /** The routers that are prompt do all that they have to do. */
    private void workOff() {
        for (boolean busy = true; busy; ) {
            busy = false;
            for (RudeRouter router : world.routers) {
                busy |= router.prompt && router.isConnected() && router.work();
                router.flush();
            }
        }
    }

    private void passTime() {
        pass(world.oneIn(40) ? 620 : world.pick(List.of(1, 1, 2, 4, 4, 10, 31, 70)));
    }

    void pass(int seconds) {
        world.trace("%d s pass", seconds);
        for (int passed = 0, tick = 1; passed < seconds; passed += tick) {
            workOff();
            tick = Math.min(1 + passed, Math.min(seconds - passed, PROMPT_SECONDS));
            world.pass(Duration.ofSeconds(tick));
        }
    }

    /** Some LSP that passes the test, of a router that is in sync and not in the middle of something. */
    private Optional<RudeLsp> anyLsp(Predicate<RudeLsp> test) {
        return world.any(world.lsps().stream()
            .filter(lsp -> lsp.router.isSynced() && lsp.router.signalling.isIdle() && test.test(lsp)));
    }

    private Optional<Net.LinkSpec> anyLinkInUse() {
        return world.any(world.lsps().stream().flatMap(lsp -> lsp.paths().stream())
            .flatMap(path -> path.links().stream()));
    }

    private void toggleLink() {
        toggle(world.any(lab.net.links().stream().filter(link -> !link.up)).orElseGet(world.network::anyLink));
    }

    private void cutPath() {
        anyLinkInUse().ifPresent(this::toggle);
    }

    private void toggle(Net.LinkSpec link) {
        link.up = !link.up;
        var back = world.network.reverse(link);
        back.up = world.oneIn(4) ? back.up : link.up;
        world.trace("link %s is up: %s, %s: %s", link.id, link.up, back.id, back.up);
        load();
    }

    private void darkenPath() {
        anyLinkInUse().ifPresent(link -> {
            world.trace("link %s goes dark", link.id);
            world.network.darken(link);
            notice();
        });
    }

    void mend() {
        world.trace("all links are mended");
        world.network.mend();
        load();
    }

    private void changeMetric() {
        var link = world.network.anyLink();
        link.te = 1 + world.random.nextInt(20);
        world.trace("link %s costs %d", link.id, link.te);
        load();
    }

    private void load() {
        world.oracle.note();
        lab.load();
    }

    private void editInventory() {
        world.trace("inventory: %s", world.oneIn(3) ? world.network.addParallel()
            : renumbers && world.oneIn(2) ? world.network.renumber() : world.network.rename());
        world.oracle.editInventory(this::load);
    }

    private void changeMood() {
        var router = world.pick(world.routers);
        router.prompt = !world.oneIn(3);
        router.signalling.mood = Optional.of(world.oneIn(3) ? RudeSignalling.Fate.DONE
            : world.pick(List.of(RudeSignalling.Fate.values()))).filter(fate -> !world.oneIn(3));
        world.trace("router %d is prompt: %s, with %s", router.node, router.prompt, router.signalling.mood);
    }

    private void toggleSession() {
        var router = world.any(world.routers.stream().filter(each -> !each.isConnected()))
            .orElseGet(() -> world.pick(world.routers));
        if (router.isConnected() && world.oneIn(2)) {
            router.disconnect();
        } else {
            connect(router);
        }
    }

    private void connect(RudeRouter router) {
        router.connect(world.oneIn(3), world.oneIn(3));
        while (!router.isSynced() && !world.oneIn(15)) {
            router.work();
        }
        router.flush();
    }

    /** Somebody at a router gives an LSP other flags, another bandwidth or another path. */
    private void reconfigureLsp() {
        anyLsp(lsp -> !lsp.isLeg() && !lsp.paths().isEmpty()).ifPresent(lsp -> {
            var before = lsp.configured;
            lsp.configured = anyTerms();
            var path = world.oneIn(4) ? freePath(lsp) : lsp.paths().get(0);
            if (path.isEmpty() || !path.links().stream()
                    .allMatch(link -> world.oracle.hasRoom(link, lsp, lsp.configured.bandwidth()))) {
                lsp.configured = before;
            } else {
                world.trace("%s is reconfigured", lsp);
                world.oracle.news();
                lsp.router.signalling.resignal(lsp, path);
            }
        });
    }

    private void upsetLsp() {
        anyLsp(lsp -> lsp.exists() || !lsp.isLeg()).ifPresent(lsp -> {
            world.trace("%s is upset", lsp);
            var signalling = lsp.router.signalling;
            if (!lsp.exists()) {
                signalling.revive(lsp);
            } else if (!lsp.isLeg() && world.oneIn(8)) {
                signalling.delete(lsp);
            } else if (world.oneIn(3)) {
                signalling.callDown(lsp);
            } else {
                signalling.lose(lsp);
                if (!lsp.exists() && !lsp.isLeg() && world.oneIn(2)) {
                    lsp.router.flush();
                    signalling.revive(lsp);
                }
            }
        });
    }

    void notice() {
        world.trace("routers look at their links");
        for (RudeLsp lsp : world.lsps()) {
            if (lsp.router.isSynced() && lsp.router.signalling.isIdle()) {
                lsp.router.signalling.notice(lsp);
                lsp.router.flush();
            }
        }
    }

    private void reportLate() {
        world.any(world.lsps().stream().filter(lsp -> lsp.router.isSynced()
            && lsp.instances.stream().anyMatch(instance -> instance.replaced)))
            .ifPresentOrElse(lsp -> lsp.router.signalling.reportLate(lsp), this::work);
    }

    private void toggleStore() {
        lab.storeKeepsUp = !lab.storeKeepsUp || world.oneIn(2);
        world.trace("the store keeps up: %s", lab.storeKeepsUp);
        lab.settle();
    }

    private void crash() {
        if (world.oneIn(2)) {
            crashNow();
        }
    }

    void crashNow() {
        world.trace("the PCE crashes");
        world.routers.forEach(RudeRouter::losePce);
        world.oracle.crashed();
        lab.storeKeepsUp = true;
        lab.restart();
        world.oracle.check();
        world.routers.stream().filter(router -> !world.oneIn(4)).forEach(this::connect);
    }

    /** From now on the store keeps up, and every router has a session and does as it is told. */
    void oblige() {
        lab.storeKeepsUp = true;
        for (RudeRouter router : world.routers) {
            router.prompt = true;
            router.signalling.mood = Optional.of(RudeSignalling.Fate.DONE);
            if (!router.isConnected()) {
                router.connect(false, false);
            }
        }
    }

    private void comeToRest(Interlude interlude) {
        world.trace("all is put right");
        world.oracle.disturb();
        lab.storeKeepsUp = true;
        mend();
        oblige();
        for (int round = 0; round < 2; round++) {
            workOff();
            world.oracle.disturb();
            world.lsps().forEach(lsp -> lsp.router.signalling.keepOneInstance(lsp));
            world.routers.forEach(RudeRouter::flush);
            notice();
            pass(LONGEST_WAIT);
        }
        world.oracle.disturb();
        pass(LONGEST_WAIT);
        world.oracle.checkAtRest();
        interlude.atRest();
        world.any(world.orders.values().stream().filter(order -> order.flags == Wire.PLAIN)
            .filter(world.oracle::isUpAsOrdered)).ifPresent(order -> {
                operator.recolor(order);
                pass(60);
                world.oracle.checkRebuilt(order);
            });
    }

    /** What another test adds to a history. */
    interface Interlude {
        Interlude NONE = new Interlude() {
        };

        default void begin() {
        }

        default void afterStep() {
        }

        /** Before all is put right. */
        default void end() {
        }

        default void atRest() {
        }
    }
}
