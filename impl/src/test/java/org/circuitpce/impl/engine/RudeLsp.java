/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;

/** A name at a router, and the instances that the router has under it: none while it lacks the LSP. */
final class RudeLsp {
    static final int SYNC = 0x2;
    static final int REMOVED = 0x4;
    /** A policy makes LSPs whose names begin so permanent. */
    static final String BY_POLICY = "policy";

    final RudeRouter router;
    final String name;
    final boolean rsvp;
    /** Oldest first. */
    final List<RudeInstance> instances = new ArrayList<>();
    /** What the PCE has sent and the router may yet carry out. */
    final List<RudeRequest> requests = new ArrayList<>();
    int tail;
    int plspId;
    boolean delegated = true;
    /** What the router's configuration says; null for an LSP of a circuit. */
    RudeTerms configured;

    private int lastLspId;

    RudeLsp(RudeRouter router, String name, boolean rsvp, int lastLspId) {
        this.router = router;
        this.name = name;
        this.rsvp = rsvp;
        this.lastLspId = lastLspId;
    }

    boolean isLeg() {
        return configured == null;
    }

    String circuit() {
        return name.substring(0, name.indexOf('.'));
    }

    boolean exists() {
        return !instances.isEmpty();
    }

    int nextLspId() {
        lastLspId = lastLspId % 0xFFFF + 1;
        return lastLspId;
    }

    /** The instances that no newer one has replaced. */
    List<RudeInstance> current() {
        var current = new ArrayList<>(instances);
        current.removeIf(instance -> instance.replaced);
        return current;
    }

    List<RudePath> paths() {
        var paths = new ArrayList<RudePath>(instances.size());
        for (RudeInstance instance : instances) {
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

    /** The most that it has, or may yet get, on a link. Its instances share their bandwidth. */
    long load(Net.LinkSpec link) {
        return LongStream.concat(
            instances.stream().filter(instance -> instance.path.uses(link)).mapToLong(each -> each.terms.bandwidth()),
            requests.stream().filter(request -> request.path.uses(link) && !isBoundToFail(request))
                .mapToLong(request -> request.terms.bandwidth()))
            .max().orElse(0);
    }

    /** A creation that will find the name taken. */
    private boolean isBoundToFail(RudeRequest request) {
        return request.kind == RudeRequest.Kind.CREATE && exists() && requests.subList(0, requests.indexOf(request))
            .stream().noneMatch(earlier -> earlier.kind == RudeRequest.Kind.REMOVE);
    }

    /** A PCRpt, with the LSP-ERROR-CODE TLV unless the error is 0. */
    String report(RudeInstance instance, long srpId, int moreFlags, int error) {
        var source = Wire.ip(Net.address(router.node));
        var ids = router.signalling.isLikeFrr() ? Wire.u32(0) : Wire.u16(instance.lspId) + Wire.u16(plspId);
        return report(instance, srpId, moreFlags, Wire.tlv(18, source + ids
            + source + Wire.ip(Net.address(tail))) + (error == 0 ? "" : Wire.tlv(20, Wire.u32(error))));
    }

    private String report(RudeInstance instance, long srpId, int moreFlags, String tlvs) {
        int flags = moreFlags | (delegated ? 0x1 : 0) | 0x8 | instance.state.ordinal() << 4 | (isLeg() ? 0x80 : 0);
        return Wire.message(Wire.PCRPT,
            Wire.object(33, Wire.u32(0) + Wire.u32(srpId) + Wire.tlv(28, Wire.u32(rsvp ? 0 : 1)))
                + Wire.object(32, Wire.u32((long) plspId << 12 | flags) + tlvs + Wire.tlv(17, Wire.text(name))
                    + Wire.tlv(64, "08000000"))
                + (isLeg() || rsvp ? instance.terms.groups() : ownPolicy())
                + Wire.object(7, RudeNetwork.ero(instance.path, rsvp))
                + instance.terms.attributes());
    }

    private String ownPolicy() {
        return Wire.srPolicy(Net.address(router.node), 1 << 20 | name.hashCode() & 0xFFFF, Net.address(tail), 1);
    }

    /** The report with all-zero identifiers that deletes the whole tunnel (RFC 8231, section 7.3). */
    String deletion(RudeInstance instance) {
        return report(instance, 0, REMOVED, Wire.tlv(18, "00".repeat(16)));
    }

    @Override
    public String toString() {
        return name + "@" + router.node;
    }
}
