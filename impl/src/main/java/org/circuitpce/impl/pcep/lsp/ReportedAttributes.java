/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.lsp;

import com.google.common.collect.Sets;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.object.Bandwidth;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.api.object.Metric;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.RecordedRoute;

/**
 * The attributes of a report, told apart.
 *
 * @param actualBandwidth what the LSP has, in bits per second, or 0 if that is not stated
 */
record ReportedAttributes(Attributes intended, long actualBandwidth) {
    static ReportedAttributes of(ObjectGroup report) {
        var objects = report.objects();
        var doubled = doubled(objects);
        if (doubled.isEmpty()) {
            return byPlace(report);
        }
        // SR OS states what is in operation with the P flag clear, and then its constraints with it set.
        boolean wholeSets = doubled.contains(Lspa.CLASS);
        Predicate<PcepObject> inOperation = object -> !object.mandatory() && (doubled.contains(kind(object.body()))
            || wholeSets && (object.body() instanceof Metric || object.body() instanceof Bandwidth));
        var constraints = objects.stream().filter(inOperation.negate()).toList();
        return new ReportedAttributes(wholeSets ? Attributes.of(constraints)
            : byPlace(new ObjectGroup(constraints)).intended,
            Attributes.of(objects.stream().filter(inOperation).toList()).bandwidth());
    }

    /** The kinds of attribute that are there both with and without the P flag. */
    private static Set<Integer> doubled(List<PcepObject> objects) {
        var required = kinds(objects, true);
        return required.isEmpty() ? required : Sets.intersection(required, kinds(objects, false));
    }

    private static Set<Integer> kinds(List<PcepObject> objects, boolean required) {
        return objects.stream().filter(object -> object.mandatory() == required
            && Attributes.isAttribute(object.body())).map(object -> kind(object.body())).collect(Collectors.toSet());
    }

    private static int kind(ObjectBody body) {
        int variant = body instanceof Metric metric ? 2 * metric.metricType() + (metric.bound() ? 1 : 0)
            : body.objectType() - 1;
        return body.objectClass() | variant << Byte.SIZE;
    }

    /** What precedes the RRO is actual, what follows it intended (RFC 8231); but some routers put it all first. */
    private static ReportedAttributes byPlace(ObjectGroup report) {
        int rro = report.indexOf(RecordedRoute.class);
        var before = report.objects().subList(0, rro + 1);
        var after = report.objects().subList(rro + 1, report.objects().size());
        boolean allFirst = after.stream().noneMatch(object -> Attributes.isAttribute(object.body()))
            && report.hasClass(Lspa.CLASS);
        return new ReportedAttributes(Attributes.of(Stream.concat(after.stream(),
                before.stream().filter(object -> allFirst || !(object.body() instanceof Metric)))
                .filter(object -> Attributes.isAttribute(object.body())).toList()),
            rro < 0 ? 0 : Attributes.of(before).bandwidth());
    }
}
