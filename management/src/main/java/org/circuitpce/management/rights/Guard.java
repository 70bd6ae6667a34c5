/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.rights;

import java.util.Optional;
import java.util.function.Supplier;
import org.circuitpce.api.service.Actor;
import org.circuitpce.api.service.AuditTrail;
import org.circuitpce.api.service.HarmlessRpcs;
import org.circuitpce.api.service.Rights;
import org.circuitpce.api.service.Role;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;

/** Holds one user to the table of rights. Each check throws {@link AccessDenied}, and enters that in the journal. */
public record Guard(Actor actor, AuditTrail trail) {
    public boolean mayRead(String module) {
        return actor.role().covers(Rights.toRead(module));
    }

    public void require(Role needed, String attempt) {
        require(needed, attempt, Optional.empty());
    }

    private void require(Role needed, String attempt, Optional<String> circuit) {
        if (!actor.role().covers(needed)) {
            var denial = new AuditTrail.Denial(actor, attempt, needed, circuit);
            trail.denied(denial);
            throw new AccessDenied(denial.message());
        }
    }

    /** For a child of {@code /circuit-pce:pce}, and its key if it is a list's entry. */
    public void requireWrite(String child, Optional<String> key) {
        require(Rights.toWrite(child), "write " + child + key.map(name -> " " + name).orElse(""),
            key.filter(name -> child.equals("circuit")));
    }

    /** The input is asked for only if it matters, and is absent if it cannot be parsed. */
    public void requireCall(String module, String rpc, Supplier<Optional<ContainerNode>> input) {
        if (!actor.role().covers(Rights.toCall(module, rpc, false))) {
            var given = input.get();
            var circuit = leaf(given, "name").filter(name -> rpc.endsWith("-circuit"));
            require(Rights.toCall(module, rpc, leaf(given, HarmlessRpcs.DRY_RUN).equals(Optional.of("true"))),
                "call " + rpc + circuit.map(name -> " for " + name).orElse(""), circuit);
        } else if (!module.startsWith(Rights.MODULE) && !module.startsWith("ietf-pcep")) {
            trail.passed(actor, "The RPC " + module + ":" + rpc + " was called");
        }
    }

    private static Optional<String> leaf(Optional<ContainerNode> input, String name) {
        return input.flatMap(node -> node.findChildByArg(new NodeIdentifier(QName.create(node.name().getNodeType(),
            name))))
            .map(leaf -> leaf.body().toString());
    }
}
