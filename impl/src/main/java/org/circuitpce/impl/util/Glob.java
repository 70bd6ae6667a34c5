/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.util;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A shell-style pattern. Matching takes time in proportion to pattern times text, whatever the pattern. */
public record Glob(String pattern) {
    public boolean matches(String text) {
        int[] wanted = pattern.codePoints().toArray();
        int[] given = text.codePoints().toArray();
        int at = 0;
        int position = 0;
        int afterStar = -1;
        int starEnd = 0;
        while (position < given.length) {
            if (at < wanted.length && wanted[at] == '*') {
                afterStar = ++at;
                starEnd = position;
                continue;
            }
            int next = at < wanted.length ? matchOne(wanted, at, given[position]) : -1;
            if (next >= 0) {
                at = next;
                position++;
            } else if (afterStar >= 0) {
                at = afterStar;
                position = ++starEnd;
            } else {
                return false;
            }
        }
        return Arrays.stream(wanted, at, wanted.length).allMatch(rest -> rest == '*');
    }

    /** The index after the element that matches the character, or -1. An unclosed bracket is an ordinary one. */
    private static int matchOne(int[] wanted, int at, int character) {
        boolean negated = at + 1 < wanted.length && wanted[at + 1] == '!';
        int first = at + (negated ? 2 : 1);
        int close = wanted[at] == '['
            ? IntStream.range(first + 1, wanted.length).filter(i -> wanted[i] == ']').findFirst().orElse(-1) : -1;
        if (close < 0) {
            return wanted[at] == '?' || wanted[at] == character ? at + 1 : -1;
        }
        boolean inSet = false;
        int member = first;
        while (member < close) {
            int last = member + 2 < close && wanted[member + 1] == '-' ? member + 2 : member;
            inSet |= wanted[member] <= character && character <= wanted[last];
            member = last + 1;
        }
        return inSet == negated ? -1 : close + 1;
    }
}
