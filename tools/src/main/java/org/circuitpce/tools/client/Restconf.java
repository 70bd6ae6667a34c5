/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.client;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;

/** RESTCONF in JSON, on loopback unless another base is given. */
public final class Restconf {
    public static final String BASE = "http://127.0.0.1:8181/rests/";
    public static final String ENTITY = "data/ietf-pcep:pcep/entity";
    public static final String NETWORK = "data/ietf-network:networks/network=te";

    private static final String JSON = "application/yang-data+json";

    private final HttpClient http;
    private final String authorization;
    private final String base;

    public Restconf(String password) {
        this(BASE, password);
    }

    public Restconf(String base, String password) {
        this(base, password, HttpClient.newBuilder());
    }

    private Restconf(String base, String password, HttpClient.Builder client) {
        http = client.version(HttpClient.Version.HTTP_1_1).proxy(HttpClient.Builder.NO_PROXY)
            .connectTimeout(Duration.ofSeconds(5)).build();
        this.base = base;
        authorization = "Basic "
            + Base64.getEncoder().encodeToString(("admin:" + password).getBytes(StandardCharsets.UTF_8));
    }

    /** It keeps the server's cookie, which spares the server hashing the password for each request. */
    public static Restconf withSession(String base, String password) {
        return new Restconf(base, password, HttpClient.newBuilder().cookieHandler(new CookieManager()));
    }

    public static String password(Path file) throws IOException {
        if (!Files.isReadable(file)) {
            throw new IOException(file + " cannot be read");
        }
        return Files.readString(file).lines().findFirst().orElse("");
    }

    /** A list key as part of a path. */
    public static String key(String value) {
        return URLEncoder.encode(value, StandardCharsets.UTF_8).replace("+", "%20");
    }

    public static String link(String id) {
        return NETWORK + "/ietf-network-topology:link=" + key(id);
    }

    /** Sends a request; an empty body is none. */
    public HttpResponse<String> send(String method, String path, String body) throws IOException, InterruptedException {
        return http.send(HttpRequest.newBuilder(URI.create(base + path)).timeout(Duration.ofMinutes(2))
            .header("Authorization", authorization).header("Accept", JSON).header("Content-Type", JSON)
            .method(method, HttpRequest.BodyPublishers.ofString(body)).build(), HttpResponse.BodyHandlers.ofString());
    }

    /** Sends a request that must succeed. */
    public void change(String method, String path, String body) throws IOException, InterruptedException {
        var response = send(method, path, body);
        if (response.statusCode() / 100 != 2) {
            throw new IOException(method + " " + path + " got " + response.statusCode() + " " + response.body());
        }
    }

    /** The output of an RPC of {@code circuit-pce} that must succeed. The input may use single quotes. */
    public JsonObject call(String rpc, String input) throws IOException, InterruptedException {
        return call("circuit-pce", rpc, input);
    }

    public JsonObject call(String module, String rpc, String input) throws IOException, InterruptedException {
        var response = send("POST", "operations/" + module + ":" + rpc, "{\"input\":" + JsonParser.parseString(input)
            + "}");
        if (response.statusCode() != 200) {
            throw new IOException(rpc + " got " + response.statusCode() + " " + response.body());
        }
        return JsonParser.parseString(response.body()).getAsJsonObject().getAsJsonObject(module + ":output");
    }

    public void setLinkUp(String id, boolean up) throws IOException, InterruptedException {
        change("PATCH", link(id) + "/circuit-pce-topology:te", "{\"circuit-pce-topology:te\":{\"up\":" + up + "}}");
    }

    /** The operational node at a path, without its wrapper. */
    public Optional<JsonElement> state(String path) throws IOException, InterruptedException {
        var response = send("GET", path + "?content=nonconfig", "");
        if (response.statusCode() != 200) {
            return Optional.empty();
        }
        return JsonParser.parseString(response.body()).getAsJsonObject().asMap().values().stream().findFirst()
            .map(node -> node.isJsonArray() && path.matches(".*=[^/]*") ? node.getAsJsonArray().get(0) : node);
    }

    /** False also while nothing listens. */
    public boolean isUp() throws InterruptedException {
        try {
            return state(ENTITY + "/oper-status").filter(new JsonPrimitive("oper-status-up")::equals).isPresent();
        } catch (IOException e) {
            return false;
        }
    }
}
