/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import com.google.common.collect.Iterables;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;

/** Requests to any path of the archive's web server, as any user. */
record Http(String user, String password) {
    static final Http ADMIN = new Http("admin", Archive.PASSWORD);

    private static final HttpClient CLIENT = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1)
        .proxy(HttpClient.Builder.NO_PROXY).build();

    /** The body may use single quotes. It is JSON unless it begins as XML does, or a header says otherwise. */
    HttpResponse<String> send(String method, String path, String body, String... headers)
            throws IOException, InterruptedException {
        return CLIENT.send(request(method, path, body, headers), HttpResponse.BodyHandlers.ofString());
    }

    /** Returns once the headers are there. */
    HttpResponse<Stream<String>> lines(String path) throws IOException, InterruptedException {
        return CLIENT.send(request("GET", path, ""), HttpResponse.BodyHandlers.ofLines());
    }

    private HttpRequest request(String method, String path, String body, String... headers) {
        var request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:8181" + path)).timeout(Duration.ofMinutes(1))
            .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')))
            .header("Content-Type", body.startsWith("<") ? "application/xml" : "application/json")
            .header("Authorization", "Basic "
                + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(StandardCharsets.UTF_8)));
        for (int i = 0; i < headers.length; i += 2) {
            request.setHeader(headers[i], headers[i + 1]);
        }
        return request.build();
    }

    HttpResponse<String> get(String path, String... headers) throws IOException, InterruptedException {
        return send("GET", path, "", headers);
    }

    /** Every RPC of the PCE's modules, as {@code module:name}. */
    List<String> rpcs() throws IOException, InterruptedException {
        return unwrapped(get("/rests/operations", "Accept", "application/json")).keySet().stream()
            .filter(name -> name.matches("(circuit-pce|ietf-pcep).*")).sorted().toList();
    }

    static JsonObject unwrapped(HttpResponse<String> answer) {
        return Iterables.getOnlyElement(JsonParser.parseString(answer.body()).getAsJsonObject().asMap().values())
            .getAsJsonObject();
    }

    static JsonObject error(HttpResponse<String> answer) {
        return Iterables.getOnlyElement(unwrapped(answer).getAsJsonArray("error")).getAsJsonObject();
    }
}
