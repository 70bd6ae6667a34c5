/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** NETCONF sessions of ncclient, each under a name, and made at its first use. */
final class Ncclient implements AutoCloseable {
    private static final String BASE = "urn:ietf:params:xml:ns:netconf:base:1.0";

    private final Process python;
    private final BufferedReader answers;
    private final Writer requests;

    Ncclient(String user, String password) throws IOException, InterruptedException {
        this("127.0.0.1", user, password);
    }

    Ncclient(String host, String user, String password) throws IOException, InterruptedException {
        Programs.require(Programs.works("/usr/bin/python3", "-c", "import ncclient"), "python3-ncclient");
        var builder = new ProcessBuilder("/usr/bin/python3", "-B", "src/test/resources/sessions.py", host, user)
            .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("PCE_PASSWORD", password);
        python = builder.start();
        answers = python.inputReader(StandardCharsets.UTF_8);
        requests = python.outputWriter(StandardCharsets.UTF_8);
    }

    /** The answer has {@code xml}; or {@code tag}, {@code app-tag} and {@code message}; or {@code failure}. */
    JsonObject call(String session, String method, Map<String, String> arguments) throws IOException {
        requests.write(new Gson().toJson(List.of(session, method, arguments)) + "\n");
        requests.flush();
        return JsonParser.parseString(answers.readLine()).getAsJsonObject();
    }

    /** Sets held-path-expiry by a confirmed commit with these further parameters. */
    void tryExpiry(String session, int days, String parameters) throws IOException {
        assertThat(outcome(session, "edit_config", edit("<held-path-expiry>" + days + "</held-path-expiry>")))
            .isEqualTo("ok");
        assertThat(base(session, "commit", "<confirmed/>" + parameters)).isEqualTo("ok");
    }

    /** The arguments of edit_config for some content of the container pce. */
    static Map<String, String> edit(String content) {
        return Map.of("target", "candidate", "config", "<config xmlns='" + BASE + "'>"
            + "<pce xmlns='urn:circuitpce:yang:circuit-pce'>" + content + "</pce></config>");
    }

    /** The outcome of an operation of the base protocol. */
    String base(String session, String operation, String parameters) throws IOException {
        return outcome(session, "dispatch", Map.of("xml", "<%1$s xmlns='%2$s'>%3$s</%1$s>".formatted(operation, BASE,
            parameters)));
    }

    /** The error's tag, or "ok". */
    String outcome(String session, String method, Map<String, String> arguments) throws IOException {
        var answer = call(session, method, arguments);
        return answer.has("xml") ? "ok" : answer.get(answer.has("tag") ? "tag" : "failure").getAsString();
    }

    String id(String session) throws IOException {
        return call(session, "id", Map.of()).get("xml").getAsString();
    }

    /** The notifications up to the first that has all the texts. */
    List<String> takeUntil(String session, String... texts) throws IOException {
        var taken = new ArrayList<String>();
        do {
            taken.add(call(session, "take_notification", Map.of()).get("xml").getAsString());
        } while (!Stream.of(texts).allMatch(Iterables.getLast(taken)::contains));
        return taken;
    }

    @Override
    public void close() {
        python.destroy();
    }
}
