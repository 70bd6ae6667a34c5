/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import org.circuitpce.tools.client.Restconf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The user who may only look. */
@ExtendWith(SharedArchive.class)
class ViewerIT {
    private static final String OPERATIONS = "/rests/operations/";

    private final Archive archive;
    private final Http viewer;

    ViewerIT(Archive archive) throws Exception {
        this.archive = archive;
        viewer = new Http("viewer", Restconf.password(archive.home.resolve("etc/viewer-password")));
    }

    @Test
    void itReadsAndGetsNoSession() throws Exception {
        assertThat(Files.getPosixFilePermissions(archive.home.resolve("etc/viewer-password")))
            .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        for (String path : List.of("/rests/" + Restconf.ENTITY, "/rests/data/circuit-pce:pce", "/circuit-pce/",
                "/rests/data/ietf-network:networks", "/rests/data/circuit-pce:pce?fields=held-path-expiry",
                "/circuit-pce/metrics", "/.well-known/host-meta", "/openapi/explorer/index.html",
                "/rests/streams/json/circuit-pce?start-time=2020-01-01T00:00:00Z&stop-time=2020-01-01T00:00:00Z")) {
            var answer = viewer.get(path);
            assertThat(answer.statusCode()).as(path).isEqualTo(200);
            assertThat(answer.headers().allValues("Circuit-PCE-Access")).containsExactly("read-only");
            assertThat(answer.headers().allValues("Set-Cookie")).noneMatch(cookie -> cookie.contains("JSESSIONID"));
        }
        assertThat(new Http("viewer", "wrong").get("/circuit-pce/metrics").statusCode()).isEqualTo(401);
    }

    @Test
    void itCallsOnlyTheRpcsThatChangeNothing() throws Exception {
        var allowed = new ArrayList<String>();
        for (String rpc : viewer.rpcs()) {
            int status = viewer.send("POST", OPERATIONS + rpc, "{'input':{}}").statusCode();
            assertThat(status).as(rpc).isIn(200, 204, 400, 403, 409);
            if (status != 403) {
                allowed.add(rpc.split(":")[1]);
            }
        }
        assertThat(allowed).containsExactlyInAnyOrder("compute-path", "find-lsps", "find-circuits", "get-bookings",
            "get-statistics", "simulate-failure", "get-events", "get-member-events", "preview-circuit",
            "get-disk-space", "get-free-color", "get-transit-policies", "change-password");

        var evacuate = OPERATIONS + "circuit-pce-routing:evacuate";
        assertThat(viewer.send("POST", evacuate, "{'input':{'maintenance':'m','dry-run':true}}").statusCode())
            .isEqualTo(400);
        for (String input : List.of("'dry-run':false", "'dry-run':true,'dry-run':false", "'other':{'dry-run':true}")) {
            assertThat(viewer.send("POST", evacuate, "{'input':{'maintenance':'m'," + input + "}}").statusCode())
                .as(input).isEqualTo(403);
        }
        assertThat(viewer.send("POST", OPERATIONS + "circuit-pce:tear-down-lsp", "{'input':{'dry-run':true}}")
            .statusCode()).isEqualTo(403);
    }

    @Test
    void itCanDoNothingElseOverHttp() throws Exception {
        var expiry = "/rests/data/circuit-pce:pce/held-path-expiry";
        for (String method : List.of("PUT", "POST", "PATCH", "DELETE")) {
            assertThat(viewer.send(method, expiry, "{'held-path-expiry':1}").statusCode()).as(method).isEqualTo(403);
        }
        for (String path : List.of("/rests/data", "/rests/data/aaa-encrypt-service-config:aaa-encrypt-service-config",
                "/circuit-pce/../rests/data")) {
            assertThat(viewer.get(path).statusCode()).as(path).isEqualTo(403);
        }
        assertThat(viewer.send("POST", OPERATIONS + "cluster-admin:backup-datastore", "").statusCode()).isEqualTo(403);
        for (String path : List.of("/jolokia/version", "/auth/v1/users")) {
            assertThat(Http.ADMIN.get(path).statusCode()).as(path).isEqualTo(200);
            assertThat(viewer.get(path).statusCode()).as(path).isEqualTo(path.startsWith("/auth") ? 403 : 401);
        }
    }

    @Test
    void netconfLetsItReadAndNoOtherPortKnowsIt() throws Exception {
        try (var netconf = new Ncclient(viewer.user(), viewer.password())) {
            assertThat(netconf.outcome("a", "get_config", Map.of("source", "running"))).isEqualTo("ok");
            assertThat(netconf.outcome("a", "commit", Map.of())).isEqualTo("access-denied");
        }
        assertThatThrownBy(() -> JMXConnectorFactory.connect(
            new JMXServiceURL("service:jmx:rmi:///jndi/rmi://127.0.0.1:1099/karaf-root"),
            Map.of(JMXConnector.CREDENTIALS, new String[] {viewer.user(), viewer.password()})))
            .isInstanceOf(SecurityException.class);
        assertThat(Programs.works(archive.home.resolve("bin/client").toString(), "-u", viewer.user(), "-p",
            viewer.password(), "version")).isFalse();
    }
}
