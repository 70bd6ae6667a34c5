/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.circuitpce.impl.wire.Make;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;

/** A PCUpd or PCInitiate as its router understands it. */
final class Request {
    final Lsp lsp;
    final Seen message;
    final long srpId;
    final int plspId;
    final Kind kind;
    final int tail;
    final int plane;
    final List<Integer> hops;
    final Steering steering;
    final Path path;
    final Terms terms;
    final Instant sent;
    /** Whether it asks for links that the LSP was not on when it was sent. */
    final boolean moves;
    /** When the router first reported on it. */
    Optional<Instant> begun = Optional.empty();
    /** Whether the router has dealt with it and will never name its SRP id. */
    boolean unanswered;
    boolean cameUp;
    /** Whether the router has reported the LSP since, which the PCE may take for an answer. */
    boolean overtaken;

    Request(World world, Lsp lsp, Seen message) {
        this.lsp = lsp;
        this.message = message;
        srpId = message.srpId();
        plspId = message.plspId();
        sent = world.now();
        boolean routed = message.classes().contains(7);
        plane = message.tlvIn(33, 8, 28).map(HexFormat::fromHexDigits).orElse(Hops.RSVP_TE);
        hops = routed ? Hops.read(world.network, plane, message) : List.of();
        if (message.type() == Wire.PCUPD) {
            kind = hops.isEmpty() ? Kind.TEAR_DOWN : Kind.UPDATE;
        } else {
            kind = message.isRemoval() ? Kind.REMOVE : routed ? Kind.CREATE : Kind.ADOPT;
        }
        tail = kind == Kind.CREATE ? HexFormat.fromHexDigits(message.body(4), 14, 16) : lsp.tail;
        var now = Steering.of(world, lsp.router.node, hops, TransitRouter::asHeard);
        var followed = Hops.follow(world.network, plane, lsp.router.node, tail, now.plain());
        steering = lsp.instances.stream().filter(each -> each.hops.equals(hops) && (followed.isEmpty()
            || !lsp.account.mayMove())).map(each -> each.steering).findFirst().orElse(now);
        // Hops that it has already are meant for the links that they were, unless it may move to where they lead now.
        path = lsp.current().stream().filter(each -> each.hops.equals(hops)).map(each -> each.path).findFirst()
            .filter(old -> followed.isEmpty() || !lsp.account.mayMove()).orElse(followed);
        // One without a make reads the SR Policy association (RFC 9862), as IOS XR does.
        terms = Terms.of(message, kind == Kind.CREATE ? lsp.router.make.orElse(Make.IOS_XR).colorIn(message).orElse(0L)
            : lsp.exists() ? lsp.first().terms.color() : 0);
        moves = kind == Kind.UPDATE && !lsp.paths().isEmpty() && !lsp.paths().contains(path);
    }

    @Override
    public String toString() {
        return kind + " " + lsp + (hops.isEmpty() ? "" : " on " + path + " by " + hops + ", " + terms) + " (SRP "
            + srpId + ")";
    }

    enum Kind {
        CREATE, UPDATE, TEAR_DOWN, REMOVE, ADOPT
    }
}
