/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** What routers, and the people at them, do unasked. */
final class RouterEvents {
    private final World world;
    private final Operator operator;
    private int serial;

    RouterEvents(World world, Operator operator) {
        this.world = world;
        this.operator = operator;
    }

    /** Configures an LSP. A router with a session reports it. */
    void addLsp() {
        var router = world.pick(world.routers.subList(0, Network.ROUTERS));
        if (serial == 8 || router.isConnected() && !router.isSynced()) {
            return;
        }
        var lsp = router.lsp("lsp" + ++serial);
        final boolean calm = world.has(Feature.CALM);
        lsp.tail = 1 + (router.node + world.random.nextInt(Network.NODES - 1)) % Network.NODES;
        lsp.plspId = router.nextPlspId();
        lsp.delegated = calm || !world.oneIn(10);
        lsp.strict = !world.has(Feature.LOOSE) || world.oneIn(3);
        lsp.plane = world.has(Feature.SRV6) && world.oneIn(2) ? Hops.SRV6 : lsp.strict && !calm && router.make.isEmpty()
            && !world.has(Feature.ADDRESSES) && !world.has(Feature.LAN) && router.signalling.makesBeforeBreak()
            && world.oneIn(2) ? Hops.RSVP_TE : Hops.SR_MPLS;
        long members = world.lsps.stream().filter(other -> other.grouped).count();
        lsp.grouped = world.has(Feature.GROUPS) && members < 2 && lsp.strict && world.oneIn(2);
        lsp.configured = anyTerms(lsp);
        if (calm && lsp.grouped) {
            // If both could move, either might give way. One without a record cannot be followed over a withdrawn link.
            lsp.configured = Terms.configured(members == 0 ? Pin.FORCE : world.network.learned || world.oneIn(2)
                ? Pin.HELD : Pin.FREE, lsp.configured.bandwidth());
        } else if (router.make.isPresent() || world.oneIn(6)) {
            lsp.policy = world.pick(List.of(Pin.values()));
            operator.writePolicy(lsp);
        }
        var instance = new Instance(lsp, lsp.nextLspId(), lsp.configured);
        var path = world.oneIn(4) ? Path.NONE : freePath(lsp);
        instance.take(path, lsp.hopsOver(path));
        instance.state = path.isEmpty() ? Instance.State.DOWN : Instance.State.UP;
        lsp.instances.add(instance);
        world.trace("%s is configured with %s, plane %d, strict: %s, grouped: %s", lsp, instance, lsp.plane, lsp.strict,
            lsp.grouped);
        world.oracle.news();
        router.say(lsp.report(instance, 0, 0, 0));
    }

    private Terms anyTerms(Lsp lsp) {
        return Terms.configured(lsp.router.make.isPresent() ? Pin.FREE : world.pick(List.of(Pin.values())),
            2000L * world.random.nextInt(5));
    }

    private Path freePath(Lsp lsp) {
        var byIgp = Hops.follow(world.network, lsp.plane, lsp.router.node, lsp.tail, List.of(Hops.NODE_SIDS
            + lsp.tail));
        var path = lsp.strict || world.oneIn(3) ? world.network.somePath(lsp.router.node, lsp.tail,
            link -> !link.isOut() && hasRoom(link, lsp), world.random) : byIgp;
        return lsp.plane == Hops.SR_MPLS && lsp.hopsOver(path).size() > lsp.router.msd
            || path.has(link -> !hasRoom(link, lsp)) ? Path.NONE : path;
    }

    private boolean hasRoom(Link link, Lsp lsp) {
        boolean fits = world.oracle.bookings.hasRoom(link.port, lsp, lsp.configured.bandwidth());
        link.port.squeezed |= !fits && world.has(Feature.OVERBOOKING);
        return fits || world.has(Feature.OVERBOOKING);
    }

    /** Some LSP that passes the test, of a router that is in sync and not in the middle of something. */
    private Optional<Lsp> anyLsp(Predicate<Lsp> test) {
        return world.any(world.lsps().filter(lsp -> lsp.router.isSynced() && lsp.router.signalling.isIdle()
            && test.test(lsp)));
    }

    void work() {
        var router = world.pick(world.routers);
        for (int left = 1 + world.random.nextInt(2); left > 0 && router.isConnected(); left--) {
            router.work();
        }
    }

    void changeMood() {
        var router = world.pick(world.routers);
        router.prompt = !world.oneIn(3);
        router.signalling.mood = Optional.of(world.oneIn(3) ? Signalling.Fate.DONE
            : world.pick(List.of(Signalling.Fate.values()))).filter(fate -> !world.oneIn(3));
        world.trace("router %d is prompt: %s, with %s", router.node, router.prompt, router.signalling.mood);
    }

    void toggleSession() {
        var router = world.any(world.routers.stream().filter(each -> !each.isConnected()))
            .orElseGet(() -> world.pick(world.routers));
        if (router.isConnected() && world.oneIn(2)) {
            router.disconnect();
        } else {
            connect(router);
        }
    }

    /** An address says whose it is only once its node has been advertised. */
    void connect(Router router) {
        router.connect(!world.has(Feature.LATE_FEED) && world.oneIn(3), world.oneIn(3));
        while (!router.isSynced() && !world.oneIn(15)) {
            router.work();
        }
        router.flush();
    }

    /** Gives an LSP other flags, another bandwidth or another path. */
    void reconfigureLsp() {
        anyLsp(lsp -> !lsp.isLeg() && !lsp.paths().isEmpty() && !(lsp.grouped && world.has(Feature.CALM)))
            .ifPresent(lsp -> {
                var before = lsp.configured;
                lsp.configured = anyTerms(lsp);
                var path = world.oneIn(4) || lsp.paths().get(0).branches() ? freePath(lsp) : lsp.paths().get(0);
                if (path.isEmpty() || path.has(link -> !hasRoom(link, lsp)) || world.has(Feature.CALM)
                        && !path.carries()) {
                    lsp.configured = before;
                } else {
                    world.trace("%s is reconfigured", lsp);
                    world.oracle.news();
                    lsp.router.signalling.resignal(lsp, path);
                }
            });
    }

    void upsetLsp() {
        anyLsp(lsp -> lsp.exists() || !lsp.isLeg()).ifPresent(lsp -> {
            world.trace("%s is upset", lsp);
            var signalling = lsp.router.signalling;
            boolean rough = !world.has(Feature.CALM);
            if (!lsp.exists()) {
                signalling.revive(lsp);
            } else if (!lsp.isLeg() && world.oneIn(8)) {
                signalling.delete(lsp);
            } else if (rough && !lsp.isLeg() && world.oneIn(lsp.delegated ? 10 : 2)) {
                signalling.toggleDelegation(lsp);
            } else if (rough && world.oneIn(3)) {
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

    void upsetPolicy() {
        world.any(world.routers.stream().filter(Router::isSynced).flatMap(router -> router.transit.policies.stream()))
            .ifPresent(policy -> world.router(policy.node.number).transit.upset(policy));
    }

    void reportLate() {
        world.any(world.lsps().filter(lsp -> lsp.router.isSynced() && Iterables.any(lsp.instances,
            each -> each.replaced))).ifPresentOrElse(lsp -> lsp.router.signalling.reportLate(lsp), this::work);
    }
}
