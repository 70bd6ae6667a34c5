/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.checkerframework.checker.units.qual.Force;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Lsp1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.find.lsps.output.Lsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.LspReference;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.Pcep;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.Entity;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.LspDb;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.LspKey;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;

@Service
@Command(scope = "pce", name = "lsp", description = "Shows one LSP, and why its path did or did not move.")
public final class LspCommand extends OneLspCommand {
    @Override
    String run(PceClient pce) throws IOException {
        var parts = new ArrayList<String>();
        var names = NetworkNames.read(pce);
        for (Lsp lsp : instances(pce, names)) {
            parts.add(explain(pce, lsp, Text.isUnreported(lsp) ? Optional.empty() : entry(pce, lsp), names));
        }
        if (parts.isEmpty()) {
            new RouterChoice(router, names).requireKnown(pce);
            throw Spelling.unknown("LSP at " + router + " named", name,
                names(pce, Optional.empty()).filter(other -> !other.equals(name)));
        }
        return String.join("\n", parts);
    }

    static Optional<Lsp1> entry(PceClient pce, LspReference lsp) throws IOException {
        return pce.state(InstanceIdentifier.create(Pcep.class).child(Entity.class).child(LspDb.class)
            .child(org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db
                .Lsp.class, new LspKey(lsp.getLspId(), lsp.getPccId(), lsp.getPlspId())).augmentation(Lsp1.class));
    }

    private static String explain(PceClient pce, Lsp lsp, Optional<Lsp1> entry, NetworkNames names) throws IOException {
        var path = entry.map(Lsp1::getPath);
        var address = Text.address(lsp.getPccId());
        var text = new Facts().add("Name", lsp.getSymbolicPathName())
            .add("Router", names.nodeAt(address).map(node -> node + ", ").orElse("") + address + (Text.isUnreported(lsp)
                ? ", which does not report it" : ", PLSP-ID " + lsp.getPlspId() + ", LSP-ID " + lsp.getLspId()))
            .add("Destination", names.router(lsp.getDestination())).add("State", Text.condition(lsp))
            .add("Wrong", names.inText(Text.faults(lsp)))
            .add("Outage", Text.outage(lsp).map(outage -> outage.getCause().getName() + " since "
                + outage.getSince().getValue()).orElse(""))
            .add("Flags", Text.flags(lsp)).add("Policy", path.map(found -> found.getPolicy()).orElse(""))
            .add("Circuit", lsp.getCircuit()).add("Bandwidth", Text.rate(lsp.getBandwidth()))
            .add("Links", Text.links(lsp.getLink())).add("Hops", path.map(Text::hops).orElse(""))
            .add("Metrics", path.filter(found -> found.getTeMetric() != null).map(found -> "TE " + found.getTeMetric()
                + ", IGP " + found.getIgpMetric() + ", delay " + found.getDelay() + " microseconds").orElse(""));
        TransitLeaves.addPolicies(text, pce, lsp, path);
        if (Text.isUnreported(lsp)) {
            return text + "\nThe PCE remembers it and its links, and waits for its router to have it again.\n";
        }
        return text + "\n" + rule(lsp) + "\n\n" + Text.table("When, What happened",
            entry.map(found -> found.nonnullHistory().nonnullDecision()).orElse(List.of()),
            decision -> List.of(decision.getTime().getValue(), names.inText(decision.getDetail())),
            "Nothing has happened to its path since its router reported it to this PCE.");
    }

    private static String rule(Lsp lsp) {
        if (!lsp.getDelegated() || lsp.getTornDown()) {
            return lsp.getTornDown() ? "The operator tore it down. It stays down until pce:restore."
                : "It is not delegated, so the PCE checks its path and never changes it.";
        }
        return switch (lsp.getHold()) {
            case None -> "It has no recomputation flags, so it moves when its path breaks or a better one exists.";
            case Plain -> "It is held: it moves when its path breaks, but not to a better one.";
            case Permanent -> "It has the permanent flag: it stays even when its path breaks. pce:recompute moves it.";
            case Force -> "It has the force flag: nobody may move it. It can be torn down and restored.";
        };
    }
}
