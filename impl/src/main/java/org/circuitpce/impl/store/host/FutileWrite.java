/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.host;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.northbound.tree.Edit;
import org.circuitpce.impl.northbound.tree.Leaves;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.confirmed.commit.rev270101.ConfirmedCommit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.Networks;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.tree.api.DataTreeCandidateNode;

/**
 * Recognises a write to the configuration that can never work. One that does anything else as well is not among them:
 * its good entries take effect, and the others are listed.
 */
final class FutileWrite {
    private static final Set<String> PLACE_A_LINK =
        Set.of("local-address", "remote-address", "local-ipv6-address", "remote-ipv6-address");

    private final Leaves configuration;

    private FutileWrite(Leaves configuration) {
        this.configuration = configuration;
    }

    static Optional<String> reason(DataTreeCandidateNode root) {
        if (root.findDataAfter().isEmpty()) {
            return Optional.empty();
        }
        var write = new FutileWrite(new Leaves(root.getDataAfter()));
        // A backup may have such entries, and comes in pieces.
        if (write.has("storage", "restoring", "true")) {
            return Optional.empty();
        }
        // So may what an unconfirmed commit has replaced, which must come back whatever it is.
        if (root.findModifiedChild(new NodeIdentifier(ConfirmedCommit.QNAME))
                .filter(change -> change.dataAfter() instanceof ContainerNode left && left.isEmpty()).isPresent()) {
            return Optional.empty();
        }
        var reasons = new ArrayList<String>();
        return write.edits(root).map(write::reason).allMatch(reason -> reason.map(reasons::add).isPresent())
            ? reasons.stream().findFirst() : Optional.empty();
    }

    private Optional<String> reason(Edit edit) {
        return edit.after().map(Leaves::new).flatMap(entry -> switch (edit.kind()) {
            case "circuit" -> circuit(entry);
            case "link", "node" -> Optional.of(entry).filter(added -> edit.before().isEmpty() && isUnknown(added))
                .map(added -> "the network te has no such " + edit.kind() + ", so there is nothing to take down or up");
            case "network" -> Optional.of(entry).filter(added -> edit.before().isEmpty() && isMistyped(added))
                .map(added -> "there is no such network, so there is nothing to take down or up; the PCE's is te");
            default -> Optional.<String>empty();
        }).map(why -> edit.kind() + "=" + edit.key().orElse("") + ": " + why);
    }

    private boolean has(String container, String leaf, String value) {
        return configuration.child(container).filter(found -> found.text(leaf).equals(value)).isPresent();
    }

    private Stream<Edit> edits(DataTreeCandidateNode root) {
        return Stream.of(Pce.QNAME, Networks.QNAME)
            .flatMap(top -> root.findModifiedChild(new NodeIdentifier(top)).stream()).flatMap(Edit::within);
    }

    private static Optional<String> circuit(Leaves circuit) {
        if (circuit.text("source").equals(circuit.text("destination"))) {
            return Optional.of("source and destination are the same");
        }
        if (routed(circuit, "exclude-node").anyMatch(node -> node.equals(circuit.text("source"))
                || node.equals(circuit.text("destination"))
                || routed(circuit, "include-node").anyMatch(node::equals))) {
            return Optional.of("route/exclude-node has an end of the circuit, or a node of include-node");
        }
        if (routed(circuit, "diverse-from").anyMatch(circuit.text("name")::equals)) {
            return Optional.of("route/diverse-from names the circuit itself");
        }
        long excluded = mask(circuit, "exclude-any");
        if ((mask(circuit, "include-all") & excluded) != 0) {
            return Optional.of("include-all has a group that exclude-any forbids");
        }
        long any = mask(circuit, "include-any");
        return any != 0 && (any & ~excluded) == 0 ? Optional.of("exclude-any forbids every group of include-any")
            : Optional.empty();
    }

    private static Stream<String> routed(Leaves circuit, String list) {
        return circuit.child("route").flatMap(route -> route.child(list)).stream().flatMap(Leaves::children)
            .map(Leaves::text);
    }

    /** A new network that the PCE does not read, and that has nothing but whether something of the PCE's is up. */
    private static boolean isMistyped(Leaves network) {
        var leaves = leavesOf(network).collect(Collectors.toSet());
        return !network.text("network-id").equals("te") && leaves.contains("te/up")
            && Set.of("network/network-id", "link/link-id", "node/node-id", "te/up").containsAll(leaves);
    }

    private static Stream<String> leavesOf(Leaves parent) {
        return parent.children()
            .flatMap(child -> child.isLeaf() ? Stream.of(parent.name() + "/" + child.name()) : leavesOf(child));
    }

    private static long mask(Leaves circuit, String leaf) {
        return circuit.child(leaf).map(Leaves::text).map(Long::parseLong).orElse(0L);
    }

    /** It says whether something is up, and nothing that could tell what. Beside BGP-LS, that may be a learned one. */
    private boolean isUnknown(Leaves entry) {
        var te = entry.child("te").stream().flatMap(Leaves::children).map(Leaves::name).collect(Collectors.toSet());
        if (!te.contains("up") || configuration.child("pce").flatMap(pce -> pce.child("bgp-ls")).isPresent()) {
            return false;
        }
        var network = configuration.child("networks").flatMap(all -> all.child("network")).stream()
            .flatMap(Leaves::children).filter(each -> each.text("network-id").equals("te")).findAny()
            .filter(found -> found.child(entry.name()).stream().flatMap(Leaves::children).anyMatch(entry::equals));
        return network.isPresent() && (entry.name().equals("link")
            ? ends(entry).findAny().isEmpty() && Collections.disjoint(te, PLACE_A_LINK)
            : te.size() == 1 && entry.child("te").orElseThrow().text("up").equals("false")
                && network.orElseThrow().child("link").stream().flatMap(Leaves::children).flatMap(FutileWrite::ends)
                    .noneMatch(entry.text("node-id")::equals));
    }

    private static Stream<String> ends(Leaves link) {
        return Stream.concat(link.everywhere("source-node"), link.everywhere("dest-node"));
    }
}
