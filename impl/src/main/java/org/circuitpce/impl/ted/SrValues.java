/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.circuitpce.impl.util.Addresses;

/** Passes over the values of {@link NodeSr} and {@link LinkSr} that are faulty or taken, and says which. */
final class SrValues {
    private static final String FORMAT = "srv6-behavior and srv6-structure";

    private final Claims claims;
    private final Consumer<Rejection> rejections;
    private final Set<String> reasons = new LinkedHashSet<>();

    SrValues(Claims claims, Consumer<Rejection> rejections) {
        this.claims = claims;
        this.rejections = rejections;
    }

    /** Takes what the node had in the last snapshot and still lists, before anyone else can. */
    void reserve(TeNode node, TeNode old) {
        node.sr().routerIds().stream().filter(old.sr().routerIds()::contains)
            .forEach(address -> claims.takeRouterId(node, address));
        if (node.sr().sidIndex().equals(old.sr().sidIndex())) {
            takeIndex(node);
        }
        node.sr().anycast().stream().filter(old.sr().anycast()::contains)
            .forEach(anycast -> claims.takeAnycast(node, anycast));
    }

    TeNode usable(TeNode node) {
        var sr = node.sr();
        if (sr.equals(NodeSr.NONE)) {
            return node;
        }
        var routerIds = new ArrayList<InetAddress>();
        for (InetAddress address : sr.routerIds()) {
            if (isSound("router id", routerIds.stream().filter(other -> Addresses.sameFamily(other, address)).findAny()
                    .map(other -> "it has one of that family").or(() -> claims.takeRouterId(node, address)))) {
                routerIds.add(address);
            }
        }
        var anycast = sr.anycast().stream().filter(each -> isSound("anycast " + Addresses.text(each.address()),
            each.srv6().fault(each.srv6Sid()).or(() -> claims.takeAnycast(node, each)))).toList();
        // An address that was listed both ways and is passed over has not been taken.
        var addresses = node.addresses().stream()
            .filter(address -> sr.anycast().stream().noneMatch(each -> each.address().equals(address))).toList();
        var usable = node.with(addresses, new NodeSr(routerIds,
            isSound("srgb", sr.srgb().fault()) ? sr.srgb() : Srgb.NONE,
            isSound("prefix-sid-index", takeIndex(node)) ? sr.sidIndex() : OptionalInt.empty(), sr.swapsFirstLabel(),
            anycast, sr.overload(), sr.mplsMsd(), sr.srv6Msd(),
            isSound(FORMAT, sr.srv6().fault(node.srv6Sid())) ? sr.srv6() : SidFormat.NONE,
            sr.transit(), sr.igp().withRoles(role -> usable(node, role))));
        report(true, node.id());
        return usable;
    }

    private NodeIgp.Role usable(TeNode node, NodeIgp.Role role) {
        var index = new PrefixSid(OptionalInt.empty(), role.index());
        return new NodeIgp.Role(isSound("srgb", role.srgb().fault()) ? role.srgb() : Srgb.NONE,
            isSound("prefix-sid-index", claims.take("node " + node.id(), node.domainsWith(role.index()),
                Claims.sids(index, Optional.empty()))) ? role.index() : OptionalInt.empty(),
            role.endSid(), role.overload());
    }

    TeLink usable(TeLink link) {
        var usable = isSound(FORMAT, link.sr().srv6().fault(link.srv6Sid())) ? link
            : link.with(link.sr().withFormat(SidFormat.NONE));
        report(false, link.id());
        return usable;
    }

    private Optional<String> takeIndex(TeNode node) {
        return claims.take("node " + node.id(), node.domainsWith(node.sr().sidIndex()),
            Claims.sids(new PrefixSid(OptionalInt.empty(), node.sr().sidIndex()), Optional.empty()));
    }

    private boolean isSound(String value, Optional<String> fault) {
        fault.ifPresent(reason -> reasons.add("its " + value + ": " + reason));
        return fault.isEmpty();
    }

    private void report(boolean isNode, String id) {
        if (!reasons.isEmpty()) {
            rejections.accept(new Rejection(isNode, id,
                "it is used without " + String.join("; and without ", reasons)));
            reasons.clear();
        }
    }
}
