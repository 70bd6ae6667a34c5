/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import com.google.common.base.CharMatcher;
import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** A node or link has an IGP id in each instance that it is in. They are stored and shown as one text. */
final class IgpIds {
    private static final Splitter SPLITTER = Splitter.on(' ');

    private IgpIds() {
    }

    static String join(List<?> ids) {
        return ids.size() == 1 ? ids.get(0).toString() : Joiner.on(' ').join(ids);
    }

    static List<String> split(Optional<String> ids) {
        return ids.map(SPLITTER::splitToList).orElse(List.of());
    }

    static boolean overlap(Optional<String> one, Optional<String> other) {
        return one.isPresent() && (one.equals(other) || !Collections.disjoint(split(one), split(other)));
    }

    /** Whether they have different ids in one instance, as a router and its replacement have. */
    static boolean differInAnInstance(Optional<String> one, Optional<String> other) {
        return !overlap(one, other) && split(one).stream().map(IgpIds::instance)
            .anyMatch(split(other).stream().map(IgpIds::instance).toList()::contains);
    }

    /** Of a node's id: its dots, which tell IS-IS from OSPF, and its suffix. */
    private static String instance(String id) {
        int suffix = (id + "~").indexOf('~');
        return CharMatcher.is('.').retainFrom(id.substring(0, suffix)) + id.substring(suffix);
    }
}
