/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.intake;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.impl.engine.state.LspInstance;
import org.circuitpce.impl.engine.state.Tracing;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.pcep.lsp.StateReport;
import org.circuitpce.impl.ted.LinkRef;

/** Files a report among the instances of its LSP (RFC 8231, section 7.3.1). */
final class Instances {
    private static final int MAX_INSTANCES = 8;

    private Instances() {
    }

    static Optional<LspInstance> named(List<LspInstance> instances, StateReport report) {
        return instances.isEmpty() ? Optional.empty()
            : instances.stream().filter(instance -> instance.lspId() == report.lspId()).findFirst();
    }

    /**
     * The instances after a report that is no removal.
     *
     * @param old those of this session
     * @param earlier the last that were known in any session, which tell what the hops stand for
     */
    static List<LspInstance> after(List<LspInstance> old, List<LspInstance> earlier, StateReport told,
            List<Association> groups, int weight) {
        var report = named(old, told).or(() -> Lists.reverse(old).stream().findFirst().filter(any -> told.lspId() == 0))
            .map(last -> told.completedFrom(last.report())).orElse(told);
        var known = Lists.reverse(earlier).stream().filter(other -> Hops.same(other.hops(), report.hops())
                && (report.actual().hops().isEmpty() || report.actual().hops().equals(other.report().actual().hops())))
            .min(Comparator.comparing(other -> other.lspId() != report.lspId()));
        // Until other hops can be followed, its traffic may be where it was.
        var tracing = known.map(LspInstance::tracing).orElseGet(() -> earlier.isEmpty() || report.hops().isEmpty()
            ? Tracing.PLAIN : Tracing.of(Tracing.SURE, Iterables.getLast(earlier).whereabouts(), List.of()));
        var further = report.furtherLists().isEmpty() ? List.<List<LinkRef>>of() : report.furtherLists().stream()
            .map(list -> Lists.reverse(earlier).stream()
                .flatMap(other -> other.linksOf(list.hops()).stream()).findFirst().orElse(List.of())).toList();
        var instance = new LspInstance(report, known.map(LspInstance::links).orElse(List.of()), tracing, further,
            groups, LspInstance.Standing.AS_REPORTED, weight);
        // Down under LSP-ID 0, or without identifiers, speaks of the LSP as a whole, but a sync has no order.
        if (report.lspId() == 0 && (report.isDownOrGoing() || report.identifiers().isEmpty())) {
            return Stream.concat(Stream.of(instance), old.stream().filter(other -> other.lspId() != 0
                && report.lsp().has(LspObject.SYNC) && other.report().lsp().has(LspObject.SYNC)))
                .limit(MAX_INSTANCES).toList();
        }
        var all = new ArrayList<>(old);
        var same = named(old, report);
        if (same.isPresent()) {
            var before = same.orElseThrow();
            boolean stands = before.standing() == LspInstance.Standing.SUPERSEDED ? old.size() > 1
                || report.isDownOrGoing() : Hops.same(before.hops(), report.hops()) && !report.isDownOrGoing();
            all.set(all.indexOf(before), stands && before.standing() != LspInstance.Standing.REMOVED
                ? instance.with(before.standing()) : instance);
        } else if (isOld(report, old.isEmpty() ? earlier : old, old.isEmpty())) {
            // A sync may name an attempt that came to nothing before the instance that it was to replace.
            boolean stands = report.lsp().has(LspObject.SYNC) && report.lsp().state() != LspObject.GOING_DOWN;
            all.add(0, stands ? instance : instance.with(LspInstance.Standing.SUPERSEDED));
        } else {
            // One without a path stays until another works: it is what is left if the attempt is given up.
            all.removeIf(other -> other.isPlaceholder() && report.hops().isEmpty());
            all.add(instance);
        }
        if (all.size() > MAX_INSTANCES) {
            all.remove(all.stream().limit(MAX_INSTANCES)
                .min(Comparator.comparing(LspInstance::carriesTraffic)).orElseThrow());
        }
        return all;
    }

    /** LSP-IDs mostly count up, but may wrap or alternate; so they decide only where the order of reports cannot. */
    private static boolean isOld(StateReport report, List<LspInstance> known, boolean alone) {
        if (known.isEmpty()) {
            return false;
        }
        int newest = Iterables.getLast(known).lspId();
        return report.lsp().state() == LspObject.GOING_DOWN && newest != report.lspId()
            || !alone && newest != 0 && (short) (report.lspId() - newest) < 0
                && (report.isDownOrGoing() && report.srpId() == 0 || report.lsp().has(LspObject.SYNC));
    }

    /** Those that a removal leaves. */
    static List<LspInstance> without(List<LspInstance> old, StateReport removal) {
        return removal.namesAllInstances() || removal.identifiers().isEmpty() ? List.of()
            : old.stream().filter(instance -> instance.lspId() != removal.lspId()).toList();
    }
}
