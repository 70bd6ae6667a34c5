/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.PolicyColor;
import org.circuitpce.api.object.SrPolicyId;
import org.circuitpce.impl.engine.intent.PolicyKey;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.pcep.lsp.BindingSids;
import org.circuitpce.impl.pcep.lsp.Flags;

/**
 * What a router has said of an LSP in one session.
 *
 * @param instances oldest first, and never empty
 * @param srpId the last request that the router answered, or 0
 * @param refusal why its last report was refused, if it was
 * @param terse whether it has come back without its LSPA, so that the flags which it had still hold
 */
public record Reported(List<LspInstance> instances, boolean delegated, long srpId, BindingSids bindings,
        Optional<Refused> refusal, Liveness liveness, boolean terse) implements Presence {
    public static Reported of(List<LspInstance> instances, boolean delegated, long srpId, BindingSids bindings,
            Optional<Reported> before, boolean terse, Instant now) {
        return new Reported(List.of(), delegated, srpId, bindings, Optional.empty(),
            before.map(Reported::liveness).orElse(Liveness.UNKNOWN), terse).with(instances, now);
    }

    /** With these instances, of which those before one that carries traffic are superseded. */
    public Reported with(List<LspInstance> others, Instant now) {
        var current = currentOf(others);
        int position = current.carriesTraffic() ? others.indexOf(current) : 0;
        var all = position == 0 ? List.copyOf(others) : IntStream.range(0, others.size())
            .filter(i -> i >= position || !current.report().isUp() || !others.get(i).isPlaceholder())
            .mapToObj(i -> i < position ? others.get(i).with(LspInstance.Standing.SUPERSEDED) : others.get(i)).toList();
        return new Reported(all, delegated, srpId, bindings, refusal, liveness.after(current, now), terse);
    }

    /** With one instance changed in a way that the router did not tell. */
    public Reported replacing(LspInstance old, LspInstance changed, Instant now) {
        return with(instances.stream().map(instance -> instance == old ? changed : instance).toList(), now);
    }

    public Reported refused(Refused why) {
        return new Reported(instances, delegated, srpId, bindings, Optional.of(why), liveness, terse);
    }

    public int plspId() {
        return newest().report().lsp().plspId();
    }

    public LspInstance newest() {
        return instances.get(instances.size() - 1);
    }

    /** The instance whose path is judged: the newest that carries traffic, or else the newest. */
    public LspInstance current() {
        return currentOf(instances);
    }

    private static LspInstance currentOf(List<LspInstance> all) {
        for (int i = all.size() - 1; i >= 0 && all.size() > 1; i--) {
            if (all.get(i).carriesTraffic()) {
                return all.get(i);
            }
        }
        return all.get(all.size() - 1);
    }

    /** The instance whose constraints and groups a path must meet. One without hops is asking for such a path. */
    public LspInstance intended() {
        return newest().hops().isEmpty() ? newest() : current();
    }

    /** While instances that have not gone down disagree, the stricter holds. */
    public Flags flags() {
        var flags = newest().report().flags();
        for (int i = 0; i < instances.size() - 1; i++) {
            var older = instances.get(i).report();
            flags = older.isDownOrGoing() ? flags : flags.stricter(older.flags());
        }
        return flags;
    }

    /**
     * What the candidate paths of one SR Policy have in common. FRR names no policy, and is known by its identifiers
     * and its C flag; its candidate paths share a binding SID, or else their names up to the last hyphen.
     */
    public Optional<Object> policyKey(HeldKey key) {
        var report = newest().report();
        var group = intended().group(Association.SR_POLICY);
        if (group.isEmpty() && color().isPresent() && report.setupType() != SetupType.RSVP_TE) {
            return Optional.of(new PolicyKey(key.pcc(), report.destination(), color().orElseThrow().color()));
        }
        if (group.isPresent() || !callsStandbysDown()) {
            return group.map(found -> SrPolicyId.of(found).<Object>map(id -> new PolicyKey(key.pcc(),
                Optional.of(id.endpoint()), id.color())).orElseGet(found::key));
        }
        return bindings.text().or(() -> Optional.of(key.name().substring(0, key.name().lastIndexOf('-') + 1)))
            .filter(shared -> !shared.isEmpty() && !shared.equals("-"))
            .map(shared -> List.of(key.pcc(), report.destination(), shared));
    }

    public Optional<PolicyColor> color() {
        return newest().report().color();
    }

    public boolean callsStandbysDown() {
        var report = newest().report();
        return report.lsp().has(LspObject.CREATED_BY_PCE)
            && report.identifiers().filter(ids -> ids.lspId() == 0 && ids.tunnelId() == 0).isPresent();
    }

    /**
     * A report that could not be taken.
     *
     * @param unheard whether the session has sent no other, so that all else is an earlier session's word
     */
    public record Refused(String why, boolean unheard) {
    }
}
