/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.feed;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.circuitpce.impl.ted.LinkRef;

/**
 * An IGP instance that some nodes of a network are in.
 *
 * @param identifier its BGP-LS identifier (TLV 513)
 */
public record Domain(boolean ospf, long instance, long identifier, Set<String> nodes) {
    private static final Pattern FORM = Pattern.compile("(isis|ospf)(?::(\\d{1,9}))?(?::(\\d{1,9}))?=(.+)");

    public Domain {
        nodes = ImmutableSet.copyOf(nodes);
    }

    /** Reads {@code PROTOCOL[:INSTANCE[:IDENTIFIER]]=NODE,...}. */
    public static Optional<Domain> parse(String text) {
        return Optional.of(FORM.matcher(text)).filter(Matcher::matches).map(parts -> new Domain(
            parts.group(1).equals("ospf"), number(parts.group(2)), number(parts.group(3)),
            ImmutableSet.copyOf(Splitter.on(',').trimResults().split(parts.group(4)))));
    }

    private static long number(String digits) {
        return digits == null ? 0 : Long.parseLong(digits);
    }

    boolean has(LinkRef link) {
        return nodes.contains(link.source()) && nodes.contains(link.destination());
    }
}
