/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Bounds how many orders, edits and deletions a head end is asked to carry out at a time. A router works its requests
 * off in turn, so a repair would wait behind all that it has been sent.
 */
final class RouterWindows {
    private static final int WINDOW = 64;

    private final SetMultimap<String, String> admittedByHead = HashMultimap.create();
    private final SetMultimap<String, String> headsByAdmitted = HashMultimap.create();
    private final SetMultimap<String, String> waitingByHead = LinkedHashMultimap.create();
    private final Function<String, List<String>> headsOf;

    RouterWindows(Function<String, List<String>> headsOf) {
        this.headsOf = headsOf;
    }

    /** Tells whether the circuit has its turn. If not, a later {@link #release} returns it. */
    boolean admit(String circuit) {
        if (headsByAdmitted.containsKey(circuit)) {
            return true;
        }
        var heads = headsOf.apply(circuit);
        var full = heads.stream().filter(this::isFull).findFirst();
        full.ifPresentOrElse(head -> waitingByHead.put(head, circuit), () -> {
            heads.forEach(head -> admittedByHead.put(head, circuit));
            headsByAdmitted.putAll(circuit, heads);
        });
        return full.isEmpty();
    }

    /** Ends a circuit's turn, if it has one, and returns those whose turn that makes it. */
    List<String> release(String circuit) {
        var heads = headsByAdmitted.removeAll(circuit);
        heads.forEach(head -> admittedByHead.remove(head, circuit));
        var admitted = new ArrayList<String>();
        for (String head : heads) {
            while (!isFull(head) && waitingByHead.containsKey(head)) {
                var next = waitingByHead.get(head).iterator().next();
                waitingByHead.remove(head, next);
                if (admit(next)) {
                    admitted.add(next);
                }
            }
        }
        return admitted;
    }

    private boolean isFull(String head) {
        return admittedByHead.get(head).size() >= WINDOW;
    }
}
