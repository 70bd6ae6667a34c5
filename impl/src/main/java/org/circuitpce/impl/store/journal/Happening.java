/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.journal;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.circuitpce.api.service.Decision;
import org.circuitpce.impl.util.EnumNames;

/**
 * Something for the journal.
 *
 * @param xml a notification in its envelope, or else empty; {@code json} likewise
 */
public record Happening(Instant time, Kind kind, String name, Topic topic, String detail, boolean refused, String xml,
        String json, Audit audit) {
    private static final int MAX_DETAIL = 2000;
    private static final int OVERHEAD = 256;

    /** The values of {@code event-kind}. Their order is stored. */
    public enum Kind {
        NOTIFICATION, DECISION, COMMAND, GAP
    }

    public Happening {
        time = time.truncatedTo(ChronoUnit.MICROS);
        detail = shortened(detail, MAX_DETAIL);
    }

    public Happening(Instant time, Kind kind, String name, Topic topic, String detail, boolean refused, String xml,
            String json) {
        this(time, kind, name, topic, detail, refused, xml, json, Audit.NONE);
    }

    static String shortened(String text, int max) {
        int end = max - "...".length();
        return text.length() <= max ? text
            : text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + "...";
    }

    public static Happening decision(Topic lsp, Decision decision) {
        return new Happening(decision.time(), Kind.DECISION, EnumNames.of(decision.kind()), lsp, decision.detail(),
            false, "", "");
    }

    public static Happening command(Instant time, String name, Topic topic, String detail, boolean refused,
            Audit audit) {
        return new Happening(time, Kind.COMMAND, name, topic, detail, refused, "", "", audit);
    }

    /** The time is that from which events may be missing. The words are ours, and need no escaping. */
    static Happening gap(Instant time, String why) {
        var stamp = time.truncatedTo(ChronoUnit.MICROS);
        return new Happening(stamp, Kind.GAP, "events-missing", Topic.NONE, why, false,
            "<notification xmlns=\"urn:ietf:params:xml:ns:netconf:notification:1.0\"><eventTime>" + stamp
                + "</eventTime><events-missing xmlns=\"urn:circuitpce:yang:circuit-pce-events\"><detail>" + why
                + "</detail></events-missing></notification>",
            "{\"ietf-restconf:notification\":{\"eventTime\":\"" + stamp
                + "\",\"circuit-pce-events:events-missing\":{\"detail\":\"" + why + "\"}}}");
    }

    Happening about(Topic other) {
        return new Happening(time, kind, name, other, detail, refused, xml, json, audit);
    }

    /** About the bytes that it takes. */
    int weight() {
        return OVERHEAD + topic.lsp().length() + topic.circuits().stream().mapToInt(String::length).sum()
            + detail.length() + xml.length() + json.length() + audit.weight();
    }
}
