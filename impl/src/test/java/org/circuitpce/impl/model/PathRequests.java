/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;

/** Routers ask for paths with PCReq, and carry out none of the answers; those are judged here. */
final class PathRequests {
    private static final int REOPTIMISE = 0x08;
    private static final int LOOSE = 0x20;

    private final World world;
    private final List<Question> questions = new ArrayList<>();

    PathRequests(World world) {
        this.world = world;
    }

    void ask() {
        world.any(world.lsps().filter(lsp -> !lsp.isLeg() && lsp.router.isSynced() && lsp.router.signalling.isIdle()
            && lsp.requests.isEmpty() && lsp.instances.size() < 2 && !lsp.account.mayBeTornDown
            && lsp.instances.stream().noneMatch(Instance::mayStray))).ifPresent(lsp -> {
                if (world.oneIn(4)) {
                    askForUnreported(lsp);
                } else {
                    var path = lsp.paths().stream().findFirst().orElse(Path.NONE);
                    // Without a name, only an RRO or the bandwidth ties it to an LSP that has or had a path.
                    boolean named = world.oneIn(2) || path.branches()
                        || !lsp.exists() && lsp.configured.bandwidth() != lsp.account.lastBandwidth;
                    send(new Question(lsp, true, path), named, !path.isEmpty() && !path.branches() && (!named
                        || world.oneIn(2)), lsp.exists() ? lsp.first().terms : lsp.configured);
                }
            });
    }

    /** For a pinned LSP with the same ends that the router has never reported, but that has a path. */
    private void askForUnreported(Lsp like) {
        var path = world.network.somePath(like.router.node, like.tail, link -> link.known && !link.knownOut,
            world.random);
        if (!path.isEmpty()) {
            send(new Question(like, false, path), false, true, Terms.configured(world.oneIn(2) ? Pin.FORCE
                : Pin.PERMANENT, 0));
        }
    }

    private void send(Question question, boolean named, boolean recorded, Terms terms) {
        var lsp = question.lsp();
        questions.add(question);
        var rro = recorded ? Wire.object(8, recordedRoute(lsp, question.path())) : "";
        world.trace("request %d: %s, named: %s, RRO %s", questions.size(), question, named, rro);
        lsp.router.say(Wire.message(Wire.PCREQ, Wire.request(questions.size(), (recorded ? REOPTIMISE : 0) | (lsp.strict
            ? 0 : LOOSE), lsp.plane, Node.address(lsp.router.node), Node.address(lsp.tail))
            + (named ? Wire.object(32, Wire.u32((long) lsp.plspId << 12) + Wire.tlv(17, Wire.text(lsp.name))) : "")
            + lsp.attributes(question.reported() && world.oneIn(2) ? Terms.configured(Pin.FREE, terms.bandwidth())
            : terms) + rro));
    }

    /** As the ERO has it, or by the outgoing interfaces, by node ids (RFC 4561), or with NAIs beside the labels. */
    private String recordedRoute(Lsp lsp, Path path) {
        int spelling = world.random.nextInt(3);
        if (spelling == 0 || lsp.plane == Hops.SRV6 || path.has(link -> link.port.unnumbered
                || link.port.subnet != link.reverse.port.subnet
                || world.network.between(link.from.number, link.to.number).size() > 1)) {
            return Hops.write(world.network, lsp.plane, lsp.hopsOver(path));
        }
        return path.links().stream().map(link -> lsp.plane == Hops.RSVP_TE
            ? Wire.hop(spelling == 1 && !link.port.lan ? link.port.address(link.from) : Node.address(link.to.number),
            false) : "24103001" + Wire.u32((long) link.label << 12) + Wire.ip(link.port.address(link.from))
            + Wire.ip(link.port.address(link.to))).collect(Collectors.joining());
    }

    void judge(Seen reply) {
        int id = HexFormat.fromHexDigits(reply.body(2), 8, 16);
        var question = questions.get(id - 1);
        var lsp = question.lsp();
        var hops = reply.classes().contains(7) ? Hops.read(world.network, lsp.plane, reply) : List.<Integer>of();
        var path = Hops.follow(world.network, lsp.plane, lsp.router.node, lsp.tail, hops);
        world.trace("  PCE -> %s for request %d", path, id);
        if (hops.isEmpty()) {
            return;
        }
        world.oracle.note();
        world.oracle.requests.checkSound("the answer " + path + " to request " + id, lsp.strict, hops, path);
        // Without a name, it may be taken for any LSP with these ends.
        var alike = lsp.router.lsps().stream().filter(other -> other.tail == lsp.tail).toList();
        if (!question.reported() || lsp.account.isHeld() && !lsp.account.whereabouts().contains(Path.NONE)) {
            world.require(Rule.REQUEST_GETS_HELD_PATH, path.equals(question.path())
                || question.reported() && world.oracle.requests.mayTake(lsp, path)
                || alike.stream().anyMatch(other -> other.account.isHeld() && other.account.whereabouts()
                .contains(path)), "%s gets %s", question, path);
        }
        // It may become the held path of one that has none to keep.
        alike.stream().filter(other -> other.paths().isEmpty() && (other.account.held.contains(Path.NONE)
            || !other.account.pin().isPinned() && world.oracle.requests.mayTake(other, path)))
            .forEach(other -> other.account.held.add(path));
    }

    /** A request for this LSP, or for one like it that is not reported, which is on the given path. */
    private record Question(Lsp lsp, boolean reported, Path path) {
    }
}
