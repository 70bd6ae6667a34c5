/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path.search;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * How a partial path stands with the MSDs, if routers along it take a transit policy wherever that helps.
 *
 * @param atHead the labels that the head end can still take
 * @param inPolicy the same for the last policy, until a label goes to the head end again
 * @param backAtHead the labels of the way back that only its head end can take
 * @param backLoose those before them, which a policy may yet take
 */
record LabelRoom(int atHead, int inPolicy, int backAtHead, int backLoose) {
    /** For a direction that uses no transit policies, or has no limit. */
    static final int UNLIMITED = Integer.MAX_VALUE;

    static LabelRoom of(int msd) {
        return new LabelRoom(msd, 0, 0, 0);
    }

    /**
     * One link further; absent if there is no room for its label.
     *
     * @param depth what a policy that starts with the link can have, or 0
     */
    Optional<LabelRoom> forward(int depth) {
        if (atHead == UNLIMITED) {
            return Optional.of(this);
        }
        return inPolicy > 0 ? Optional.of(new LabelRoom(atHead, Math.max(inPolicy, depth) - 1, backAtHead, backLoose))
            : Optional.of(new LabelRoom(atHead - 1, Math.max(0, depth - 1), backAtHead, backLoose))
            .filter(any -> atHead > 0);
    }

    /** The same for the way back, which is written from its end. A policy that cannot take all is only an option. */
    Stream<LabelRoom> back(int depth, int msd) {
        if (msd == UNLIMITED) {
            return Stream.of(this);
        }
        int loose = backLoose + 1;
        var without = new LabelRoom(atHead, inPolicy, backAtHead, loose);
        var with = new LabelRoom(atHead, inPolicy, backAtHead + Math.max(0, loose - depth), 1);
        return (depth < 2 ? Stream.of(without) : loose <= depth ? Stream.of(with) : Stream.of(with, without))
            .filter(room -> room.backAtHead < msd);
    }

    boolean fitsBack(int msd) {
        return backAtHead + backLoose <= msd;
    }

    boolean isNoWorseThan(LabelRoom other) {
        return atHead >= other.atHead && inPolicy >= other.inPolicy && backAtHead <= other.backAtHead
            && backLoose <= other.backLoose;
    }
}
