/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.impl.engine.spi.TransitSettings;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;

/** A name at a router, and the instances that the router has under it: none while it lacks the LSP. */
final class Lsp {
    static final int SYNC = 0x2;
    static final int REMOVED = 0x4;
    /** Link-disjoint, and strictly so (RFC 8800, section 5.2). */
    private static final String GROUP = Wire.association(2, 7, Node.address(1), Wire.tlv(46, Wire.u32(0x11)));

    final Network network;
    final Router router;
    final String name;
    /** Empty unless it is of a circuit. */
    final String circuit;
    final Role role;
    final boolean reverse;
    /** Oldest first. */
    final List<Instance> instances = new ArrayList<>();
    /** What the PCE has sent and the router may yet carry out. */
    final List<Request> requests = new ArrayList<>();
    final Account account;
    final Alarm alarm;
    int tail;
    int plspId;
    int plane = Hops.SR_MPLS;
    boolean strict = true;
    boolean delegated = true;
    boolean grouped;
    /** What the router's configuration says, unless it is of a circuit. */
    Terms configured;
    /** The flags that the operator's policy gives it. */
    Pin policy = Pin.FREE;
    /** The last request for a path that the router has carried out. */
    Optional<Seen> lastDone = Optional.empty();
    Optional<Instance.Routed> lastRouted = Optional.empty();

    private final World world;
    private int lastLspId;

    Lsp(World world, Router router, String name) {
        this.world = world;
        this.router = router;
        this.name = name;
        network = world.network;
        var parts = name.split("[.-]");
        circuit = parts.length > 1 ? parts[0] : "";
        role = parts.length > 1 ? Role.valueOf(parts[1].toUpperCase(Locale.ROOT)) : Role.CONFIGURED;
        reverse = parts.length > 2;
        lastLspId = world.whim(4) ? 0xFFFD : 0;
        account = new Account(world, this);
        alarm = new Alarm(world, this);
    }

    boolean isLeg() {
        return role != Role.CONFIGURED;
    }

    /** The same direction of another path of its circuit. */
    Lsp sibling(Role other) {
        return router.lsp(circuit + "." + other.name().toLowerCase(Locale.ROOT) + (reverse ? "-reverse" : ""));
    }

    /** Whether the two are directions of one path of a circuit, or the same. */
    boolean isTwinOf(Lsp other) {
        return this == other || isLeg() && role == other.role && circuit.equals(other.circuit);
    }

    LspSelector selector() {
        return new LspSelector.ByName(router.address(), name);
    }

    /** That of the SR Policy that is configured for it. */
    long color() {
        // Where the PCE is told of it, it may be one that a transit policy could get.
        return world.has(Feature.TRANSIT) && router.make.isEmpty() ? TransitSettings.DEFAULT.firstColor()
            + name.hashCode() % 8 : 1 << 20 | name.hashCode() & 0xFFFF;
    }

    boolean exists() {
        return !instances.isEmpty();
    }

    Instance first() {
        return instances.get(0);
    }

    int nextLspId() {
        lastLspId = lastLspId % 0xFFFF + 1;
        return lastLspId;
    }

    /** The instances that no newer one has replaced. */
    List<Instance> current() {
        return instances.size() == 1 && !first().replaced ? List.of(first())
            : instances.isEmpty() ? List.of() : instances.stream().filter(instance -> !instance.replaced).toList();
    }

    List<Path> paths() {
        var paths = new ArrayList<Path>(2);
        for (Instance instance : instances) {
            if (!instance.replaced && !instance.path.isEmpty()) {
                paths.add(instance.path);
            }
        }
        return paths;
    }

    boolean isAlive() {
        return Iterables.any(instances, instance -> instance.state.isAlive());
    }

    /** Whether it has one instance and nothing is under way. */
    boolean isSteady() {
        return instances.size() == 1 && requests.isEmpty();
    }

    /** The hops that the router itself writes: its tail's node SID if that will do, or else adjacencies. */
    List<Integer> hopsOver(Path path) {
        var loose = List.of(Hops.NODE_SIDS + tail);
        return !strict && !path.isEmpty() && Hops.follow(network, plane, router.node, tail, loose).equals(path) ? loose
            : path.links().stream().map(link -> plane == Hops.RSVP_TE ? ~link.index : link.label).toList();
    }

    /** The most that it has, or may yet get, on a port. Its instances share their bandwidth. */
    long load(Port port, boolean surely) {
        long most = 0;
        for (Instance each : instances) {
            boolean uses = surely ? each.surelyUses(port)
                : each.traffic().uses(port) || Iterables.any(each.readings, path -> path.uses(port));
            most = Math.max(most, uses ? each.terms.bandwidth() : 0);
        }
        for (Request each : requests) {
            most = Math.max(most, each.path.uses(port) && !isBoundToFail(each) ? each.terms.bandwidth() : 0);
        }
        return most;
    }

    /** A creation that will find the name taken. */
    private boolean isBoundToFail(Request request) {
        return request.kind == Request.Kind.CREATE && exists() && requests.subList(0, requests.indexOf(request))
            .stream().noneMatch(earlier -> earlier.kind == Request.Kind.REMOVE);
    }

    /** A PCRpt, with the LSP-ERROR-CODE TLV unless the error is 0. */
    String report(Instance instance, long srpId, int moreFlags, int error) {
        var source = Wire.ip(Node.address(router.node));
        var ids = router.signalling.isLikeFrr() ? Wire.u32(0) : Wire.u16(instance.lspId) + Wire.u16(plspId);
        return report(instance, srpId, moreFlags, Wire.tlv(18, source + ids + source + Wire.ip(Node.address(tail)))
            + (error == 0 ? "" : Wire.tlv(20, Wire.u32(error))));
    }

    private String report(Instance instance, long srpId, int moreFlags, String tlvs) {
        int flags = moreFlags | (delegated ? 0x1 : 0) | 0x8 | instance.state.ordinal() << 4 | (isLeg() ? 0x80 : 0);
        var dialect = router.make.map(make -> isLeg() ? "" : make.colorTlvs(color()))
            .orElse((strict ? Wire.tlv(64, "08000000") : "") + (isLeg() ? Wire.tlv(70, "00010000") : ""));
        return Wire.message(Wire.PCRPT, Wire.object(33, Wire.u32(0) + Wire.u32(srpId) + Wire.tlv(28, Wire.u32(plane)))
            + Wire.object(32, Wire.u32((long) plspId << 12 | flags) + tlvs + Wire.tlv(17, Wire.text(name)) + dialect)
            + (isLeg() ? instance.terms.groups() : ownGroups()) + Wire.object(7, Hops.write(network, plane,
            instance.hops)) + (isLeg() ? instance.terms.attributes() : attributes(instance.terms)));
    }

    private String ownGroups() {
        return (grouped ? GROUP : "") + (plane == Hops.RSVP_TE || router.make.isPresent() ? ""
            : Wire.srPolicy(Node.address(router.node), color(), Node.address(tail), 1));
    }

    String attributes(Terms terms) {
        return Wire.lspa(0, 0, world.has(Feature.HIDDEN_FLAGS) ? "" : terms.pin().tlv(tail % 2 == 0))
            + router.make.map(make -> make.bandwidth(terms.bandwidth())
                + make.colorObjects(Node.address(router.node), color(), Node.address(tail), 1))
            .orElse(Wire.bandwidth(terms.bandwidth()));
    }

    /** The report with all-zero identifiers that deletes the whole tunnel (RFC 8231, section 7.3). */
    String deletion(Instance instance) {
        return report(instance, 0, REMOVED, Wire.tlv(18, "00".repeat(16)));
    }

    @Override
    public String toString() {
        return name + "@" + router.node;
    }

    /** Which path of a circuit it is, by preference. */
    enum Role {
        WORKING, PROTECT, RESTORATION, CONFIGURED
    }
}
