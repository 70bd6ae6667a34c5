/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import java.time.Duration;
import java.util.Optional;

/** Lets routers work, time pass, and the PCE stop and start. */
final class Clockwork {
    /** The longest back-off, and a request timer. */
    static final int LONGEST_WAIT = 340;
    /** A prompt router answers within this, and so before the request timer. */
    private static final int PROMPT_SECONDS = 25;

    private final World world;

    Clockwork(World world) {
        this.world = world;
    }

    /** The routers that are prompt do all that they have to do. */
    void workOff() {
        boolean busy = true;
        for (int rounds = 0; busy && !world.pce.isDead(); rounds++) {
            world.forbid(Rule.BOUNDED_UPDATES, rounds > 500, "requests and answers have no end");
            busy = false;
            for (Router router : world.routers) {
                busy |= router.prompt && router.isConnected() && router.work();
                router.flush();
            }
        }
    }

    void pass(int seconds) {
        world.trace("%d s pass", seconds);
        for (int passed = 0, tick = 1; passed < seconds && !world.pce.isDead(); passed += tick) {
            workOff();
            tick = Math.min(1 + passed, Math.min(seconds - passed, PROMPT_SECONDS));
            world.pass(Duration.ofSeconds(tick));
        }
    }

    /** Routers look at their links, and then the time passes. */
    void passInCalm(int seconds) {
        world.oracle.disturb();
        notice();
        pass(seconds);
        world.oracle.routing.note();
    }

    void notice() {
        world.routers.stream().filter(Router::isSynced).forEach(router -> router.transit.notice());
        world.lsps().filter(lsp -> lsp.router.isSynced() && lsp.router.signalling.isIdle()).forEach(lsp -> {
            lsp.router.signalling.notice(lsp);
            lsp.router.flush();
        });
    }

    void stopPce() {
        world.trace("the PCE crashes");
        world.pce.kill();
        world.routers.forEach(Router::losePce);
        world.feed.losePce();
        world.oracle.crashed();
    }

    /** It has no session of either kind yet. */
    void startPce() {
        world.feed.advertise();
        world.pce.start(world.feed.peers, Inventory.of(world.network));
        world.oracle.check();
    }

    /** From now on the store keeps up, the feed is live, and every router has a session and does as it is asked. */
    void oblige() {
        world.pce.storeKeepsUp = true;
        if (!world.feed.isLive()) {
            world.feed.finishAll();
        }
        connectRouters();
    }

    void connectRouters() {
        for (Router router : world.routers) {
            router.prompt = true;
            router.signalling.mood = Optional.of(Signalling.Fate.DONE);
            if (!router.isConnected()) {
                router.connect(false, false);
            }
        }
    }

    /** Routers finish what they have begun, and keep one instance of each LSP. */
    void tidy() {
        workOff();
        world.oracle.disturb();
        world.lsps().filter(lsp -> lsp.router.signalling.isIdle()).forEach(lsp -> lsp.router.signalling.keepOneInstance(
            lsp));
        world.routers.forEach(Router::flush);
    }

    /** Leaves the links as they are, and checks what must hold in the end. */
    void comeToRest() {
        world.trace("all comes to rest");
        world.oracle.disturb();
        oblige();
        if (world.has(Feature.TRANSIT)) {
            passInCalm(5);
            passInCalm((int) world.routers.stream().mapToLong(router -> router.transit.secondsPassedOver()).max()
                .orElseThrow());
        }
        // Room that an old instance frees may let another LSP move, which leaves one of its own.
        for (int round = 0; round < 2 || round < 5 && world.lsps().anyMatch(lsp -> lsp.instances.size() > 1); round++) {
            tidy();
            passInCalm(LONGEST_WAIT);
        }
        world.oracle.disturb();
        pass(LONGEST_WAIT);
        new RestRules(world).check();
    }
}
