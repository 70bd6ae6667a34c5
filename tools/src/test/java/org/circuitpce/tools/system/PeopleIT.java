/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.Iterables;
import com.google.gson.JsonElement;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.tools.client.Restconf;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Named users: what each role may do over each interface, and what the journal says of it. */
@ExtendWith(SharedArchive.class)
class PeopleIT {
    private static final String PCE = "/rests/data/circuit-pce:pce";
    private static final String ACCESS = "/rests/data/circuit-pce-access:access";
    private static final String RPC = "/rests/operations/";
    private static final String AUDIT = "circuit-pce-audit:";
    private static final String PASSWORD = "pass: word\\ \"1\"";
    private static final Http VERA = new Http("vera", PASSWORD);
    private static final Http OLGA = new Http("olga", PASSWORD);
    private static final Http PAUL = new Http("paul", PASSWORD);
    private static final Http ADA = new Http("ada", PASSWORD);

    private final String start = Instant.now().toString();
    private final Archive archive;

    PeopleIT(Archive archive) {
        this.archive = archive;
    }

    @BeforeAll
    static void addUsers(Archive archive) throws Exception {
        var roles = Map.of(VERA, "viewer", OLGA, "operator", PAUL, "provisioner", ADA, "admin");
        for (var user : roles.entrySet()) {
            add(archive, user.getKey(), user.getValue());
        }
        new ExampleNetwork(archive).deleteCircuits();
    }

    private static void add(Archive archive, Http user, String role) throws Exception {
        Programs.output("sh", "-c", "printf '%s\\n' \"$3\" | \"$0\" add \"$1\" \"$2\"",
            archive.home.resolve("bin/users").toString(), user.user(), role, user.password());
    }

    @AfterAll
    static void cleanUp(Archive archive) throws Exception {
        Http.ADMIN.send("DELETE", ACCESS, "");
        Http.ADMIN.send("DELETE", PCE + "/circuit-pce-routing:maintenance=dig", "");
        new ExampleNetwork(archive).deleteCircuits();
    }

    private static String circuit(String name, int color) {
        return "{'name':'" + name + "','source':'lyon','destination':'milan','color':" + color + "}";
    }

    private static int status(Http user, String method, String path, String body) throws Exception {
        return user.send(method, path, body).statusCode();
    }

    private static int login(Http user) throws Exception {
        return user.get("/rests/yang-library-version").statusCode();
    }

    private static String role(Http user) throws Exception {
        return user.get("/rests/yang-library-version").headers().firstValue("Circuit-PCE-Role").orElse("refused");
    }

    /** The commands since this test began, each as its user, its origin and its words. */
    private List<String> audit(Http reader, String terms) throws Exception {
        var page = Http.unwrapped(reader.send("POST", RPC + "circuit-pce-events:get-events",
            "{'input':{'kind':['command'],'limit':1000,'start-time':'" + start + "'" + terms + "}}"));
        return Stream.ofNullable(page.getAsJsonArray("event")).flatMap(events -> events.asList().stream())
            .map(JsonElement::getAsJsonObject).map(event -> Stream.of(AUDIT + "user", AUDIT + "origin", "detail")
                .filter(event::has).map(leaf -> event.get(leaf).getAsString()).collect(Collectors.joining(" | ")))
            .toList();
    }

    private void awaitAudit(String... beginnings) {
        await().untilAsserted(() -> {
            var events = audit(Http.ADMIN, "");
            assertThat(beginnings).allSatisfy(beginning -> assertThat(events)
                .anyMatch(event -> event.startsWith(beginning)));
        });
    }

    @Test
    void eachRoleMayDoOverRestconfWhatTheTableSays() throws Exception {
        var users = List.of(VERA, OLGA, PAUL, ADA);
        var requests = List.of(
            List.of("0", "GET", PCE, ""),
            List.of("1", "POST", RPC + "circuit-pce-service:tear-down-circuit", "{'input':{'name':'table'}}"),
            List.of("1", "PUT", PCE + "/circuit-pce-routing:maintenance=dig",
                "{'maintenance':[{'name':'dig','node':['paris']}]}"),
            List.of("1", "DELETE", PCE + "/circuit-pce-routing:maintenance=dig", ""),
            List.of("2", "POST", PCE, "{'circuit-pce:circuit':[" + circuit("table", 1) + "]}"),
            List.of("2", "PATCH", PCE, "{'pce':{'circuit':[{'name':'table','color':2}]}}"),
            List.of("2", "DELETE", PCE + "/circuit=table", ""),
            List.of("3", "PATCH", PCE, "{'pce':{'held-path-expiry':30}}"),
            List.of("3", "DELETE", PCE + "/held-path-expiry", ""),
            List.of("3", "GET", ACCESS, ""),
            List.of("3", "GET", "/auth/v1/users", ""),
            List.of("3", "POST", RPC + "circuit-pce-access:set-user", "{'input':{'name':'vera','role':'viewer'}}"));
        for (var request : requests) {
            int least = Integer.parseInt(request.get(0));
            for (int role = 0; role <= least; role++) {
                assertThat(status(users.get(role), request.get(1), request.get(2), request.get(3)))
                    .as("%s by %s", request, users.get(role).user()).isIn(role < least ? List.of(403)
                        : request.get(2).endsWith("-circuit") ? List.of(400) : List.of(200, 201, 204));
            }
        }
        assertThat(status(PAUL, "PUT", PCE, "{'pce':{}}")).isEqualTo(403);
        assertThat(List.of(PAUL.get("/jolokia/version"), ADA.get("/jolokia/version"))).map(HttpResponse::statusCode)
            .containsExactly(401, 200);
        awaitAudit("olga | RESTCONF from 127.0.0.1 | maintenance dig was deleted; it had name dig, node paris");
        assertThat(audit(VERA, ",'circuit':'table','" + AUDIT + "user':'paul'")).map(event -> event.split(" \\| ")[2])
            .containsExactly("circuit table was created: color 1, destination milan, name table, source lyon",
                "circuit table was changed: color 2 (was 1)",
                "circuit table was deleted; it had color 2, destination milan, name table, source lyon");
        assertThat(audit(VERA, ",'circuit':'table'")).contains(
            "olga | RESTCONF from 127.0.0.1 | The user olga may not write circuit table: "
                + "that takes the role provisioner, not operator",
            "vera | RESTCONF from 127.0.0.1 | The user vera may not call tear-down-circuit for table: "
                + "that takes the role operator, not viewer")
            .anyMatch(event -> event.startsWith(
            "olga | RESTCONF from 127.0.0.1 | tear-down-circuit with name table was refused"));
    }

    @Test
    void patchWithOneForbiddenEditChangesNothing() throws Exception {
        var answer = PAUL.send("PATCH", PCE, "{'ietf-yang-patch:yang-patch':{'patch-id':'p','edit':[{'edit-id':'1',"
            + "'operation':'create','target':'/circuit=patched','value':{'circuit-pce:circuit':[" + circuit("patched",
            3)
            + "]}},{'edit-id':'2','operation':'remove','target':'/reoptimisation'}]}}", "Content-Type",
            "application/yang-patch+json");

        assertThat(answer.statusCode()).isEqualTo(403);
        assertThat(answer.body()).contains("paul may not write reoptimisation");
        assertThat(PAUL.get(PCE + "/circuit=patched").statusCode()).isEqualTo(409);
    }

    private static Map<String, String> edit(String content) {
        return Map.of("config", "<config xmlns='urn:ietf:params:xml:ns:netconf:base:1.0'>"
            + "<pce xmlns='urn:circuitpce:yang:circuit-pce'>" + content + "</pce></config>");
    }

    @Test
    void netconfHasTheSameTableAndTheSameJournal() throws Exception {
        var order = edit("<circuit><name>nc</name><source>lyon</source>"
            + "<destination>milan</destination><color>4</color></circuit>");
        var tearDown = Map.of("xml",
            "<tear-down-circuit xmlns='urn:circuitpce:yang:circuit-pce-service'><name>nc</name></tear-down-circuit>");
        var running = Map.of("source", "running");
        try (var vera = new Ncclient("vera", PASSWORD); var olga = new Ncclient("olga", PASSWORD);
                var paul = new Ncclient("paul", PASSWORD)) {
            assertThat(vera.call("a", "get_config", running).get("xml").getAsString()).contains("amsterdam")
                .doesNotContain("pbkdf2", "encrypt");
            assertThat(List.of(vera.outcome("a", "dispatch", tearDown), vera.outcome("a", "lock", Map.of()),
                vera.outcome("a", "edit_config", order), olga.outcome("a", "edit_config", order),
                olga.outcome("a", "kill_session", Map.of("session_id", vera.id("a"))),
                paul.outcome("a", "edit_config", edit("<held-path-expiry>1</held-path-expiry>")),
                paul.outcome("a", "dispatch", Map.of("xml",
                    "<remove-user xmlns='urn:circuitpce:yang:circuit-pce-access'>"
                    + "<name>ada</name></remove-user>")))).containsOnly("access-denied");
            assertThat(vera.outcome("a", "dispatch", Map.of("xml",
                "<evacuate xmlns='urn:circuitpce:yang:circuit-pce-routing'>"
                + "<maintenance>none</maintenance><dry-run>true</dry-run></evacuate>"))).isEqualTo("invalid-value");
            assertThat(List.of(olga.outcome("a", "commit", Map.of()), paul.outcome("a", "edit_config", order),
                paul.outcome("a", "commit", Map.of()))).containsOnly("ok");
            assertThat(olga.outcome("a", "dispatch", tearDown)).isNotEqualTo("access-denied");
        }
        awaitAudit("paul | NETCONF from 127.0.0.1 | circuit nc was created",
            "olga | NETCONF from 127.0.0.1 | tear-down-circuit with name nc",
            "vera | NETCONF from 127.0.0.1 | The user vera may not call tear-down-circuit for nc");
        assertThat(audit(Http.ADMIN, "")).noneMatch(event -> event.contains("held-path-expiry 1"));
    }

    private String shell(Http user, String command) throws Exception {
        return Programs.output("sh", "-c", "printf '%s\\n' \"$3\" | \"$0\" -b -u \"$1\" -p \"$2\"; true",
            archive.home.resolve("bin/client").toString(), user.user(), user.password(), command);
    }

    @Test
    void theShellIsForAdminsAndNamesThem() throws Exception {
        assertThat(status(PAUL, "POST", PCE, "{'circuit-pce:circuit':[" + circuit("shell", 5) + "]}")).isEqualTo(201);

        assertThat(shell(PAUL, "pce:circuit-delete shell")).doesNotContain("Deleted");
        assertThat(shell(ADA, "pce:circuit-delete shell | cat\npce:events --user paul")).contains("Deleted shell")
            .containsPattern("paul, RESTCONF from 127.0.0.1 .* circuit shell was created");
        awaitAudit("ada | shell from 127.0.0.1 | circuit shell was deleted; it had color 5",
            "paul | shell from 127.0.0.1 | The login of paul was refused: this interface is for admins alone");
    }

    @Test
    void thePageOffersWhatTheRoleMayDo() throws Exception {
        assertThat(status(PAUL, "POST", PCE, "{'circuit-pce:circuit':[" + circuit("page", 6) + "]}")).isEqualTo(201);
        try (var page = new Browser("olga", PASSWORD, "#/journal?search=paul&circuit=page")) {
            page.awaitText("details", "by paul, RESTCONF from 127.0.0.1", "circuit page was created");
            page.awaitText("rows", "paul, RESTCONF from 127.0.0.1 circuit page was created");
            assertThat(List.of(page.text("user"), page.text("order"))).containsExactly("olga (operator)",
                "Preview a circuit");
            assertThat(page.buttons("commands")).doesNotContain("Edit", "Delete");
            page.screenshot("people");
            page.type("place", "munich");
            page.click("commands", "Put into maintenance");
            page.type("maintenance-name", "dig");
            page.click("answer", "Begin");
            page.click("commands", "End");
            page.click("answer", "End it");
            awaitAudit("olga | RESTCONF from 127.0.0.1 | maintenance dig was deleted; it had name dig, node munich");

            page.driver.get("http://paul:" + Restconf.key(PASSWORD) + "@" + Browser.PAGE
                + "index.html#/circuits?circuit=page");
            Browser.eventually(() -> assertThat(page.buttons("commands")).contains("Edit", "Delete"));
            assertThat(page.text("order")).isEqualTo("Order a circuit");
        }
    }

    @Test
    void userIsChangedAndRemovedAtOnceAndComesBackWithABackup(@TempDir Path folder) throws Exception {
        var first = new Http("tom", "first password");
        final var second = new Http("tom", "second password");
        add(archive, first, "viewer");
        archive.run("users", "role", "tom", "operator");
        assertThat(role(first)).isEqualTo("operator");
        assertThat(status(first, "POST", RPC + "circuit-pce-access:change-password",
            "{'input':{'password':'second password'}}")).isEqualTo(204);
        assertThat(List.of(role(first), role(second))).containsExactly("refused", "operator");
        assertThat(archive.run("users", "list")).containsPattern("admin +admin \\(built in\\)")
            .containsPattern("\ntom +operator\n");
        var backup = folder.resolve("backup.tar").toString();
        archive.run("backup", backup);

        try (var netconf = new Ncclient(second.user(), second.password()); var stream = subscribe(second).body()) {
            assertThat(netconf.outcome("a", "lock", Map.of())).isEqualTo("ok");
            archive.run("users", "remove", "tom");
            assertThat(login(second)).isEqualTo(401);
            assertThat(netconf.outcome("a", "unlock", Map.of())).isNotEqualTo("ok");
            assertThat(CompletableFuture.supplyAsync(stream::count)).succeedsWithin(Duration.ofSeconds(30));
        }

        assertThat(archive.run("restore", "--yes", backup)).contains("Bring back 1 user:\n  tom: operator");
        assertThat(role(second)).isEqualTo("operator");
        awaitAudit("admin | RESTCONF from 127.0.0.1 | user tom was changed: role operator (was viewer)",
            "tom | RESTCONF from 127.0.0.1 | user tom was changed: password-hash hidden",
            "tom | RESTCONF from 127.0.0.1 | The login of tom was refused");
        assertThat(audit(Http.ADMIN, "")).filteredOn(event ->
            event.startsWith("admin | RESTCONF from 127.0.0.1 | user tom was created")).hasSize(2);
        assertThat(audit(Http.ADMIN, "") + archive.log()).doesNotContain("pbkdf2", second.password());
        assertThat(audit(PAUL, "")).noneMatch(event -> event.contains("tom"));
        assertThat(Http.ADMIN.get(ACCESS + "/user=tom").body()).contains("pbkdf2-sha512:")
            .doesNotContain(second.password());
    }

    @Test
    void wrongArgumentsAreNamed() throws Exception {
        assertThat(archive.refusal("users", "add", "tim", "boss")).contains("the roles are");
        assertThat(archive.refusal("users", "remove", "T\"m")).contains("a name has");
        assertThat(archive.refusal("users", "remove", "nobody")).contains("There is no user nobody");
        assertThat(archive.refusal("users", "role", "nobody", "admin")).contains("needs a role and a password");
        assertThat(archive.refusal("users", "role", "viewer", "admin")).contains("is built in");
        assertThat(VERA.send("POST", RPC + "circuit-pce-access:change-password", "{'input':{'password':'short'}}")
            .body())
            .contains("8 to 128 characters");
    }

    @Test
    void userOfAaaHasTheRoleThatAaaGrants() throws Exception {
        var user = new Http("stock", "made by AAA");
        assertThat(status(ADA, "POST", "/auth/v1/users", "{'name':'stock','password':'made by AAA','domainid':'sdn'}"))
            .isEqualTo(201);
        try {
            assertThat(login(user)).isEqualTo(401);
            assertThat(status(ADA, "POST", "/auth/v1/domains/sdn/users/stock@sdn/roles", "{'roleid':'user@sdn'}"))
                .isEqualTo(201);
            assertThat(role(user)).isEqualTo("viewer");
            assertThat(status(user, "DELETE", PCE + "/circuit=any", "")).isEqualTo(403);
            assertThat(user.get("/jolokia/version").statusCode()).isEqualTo(401);
        } finally {
            ADA.send("DELETE", "/auth/v1/users/stock@sdn", "");
        }
        assertThat(login(user)).isEqualTo(401);
        awaitAudit("ada | HTTP from 127.0.0.1 | POST /auth/v1/users was sent");
    }

    @Test
    void groupsOfADirectoryGiveRoles(@TempDir Path folder) throws Exception {
        try (var slapd = new Slapd(folder)) {
            assertThat(status(ADA, "PUT", ACCESS + "/ldap", ("{'ldap':{'url':['" + slapd.url
                + "'],'user-dn':'uid={0},BASE','group':["
                + "{'dn':'cn=noc,BASE','role':'operator'},{'dn':'cn=sales,BASE','role':'provisioner'},"
                + "{'dn':'cn=gone,BASE','role':'admin'}]}}").replace("BASE", Slapd.BASE))).isEqualTo(201);
            await().until(() -> role(new Http("ann", "ann in ldap")).equals("operator"));
            assertThat(role(new Http("Ben", "ben in ldap"))).isEqualTo("provisioner");
            for (var refused : List.of(new Http("cid", "cid in ldap"), new Http("ann", "wrong"), new Http("ann", ""),
                    new Http("Admin", "admin in ldap"), new Http("*", "ann in ldap"))) {
                assertThat(login(refused)).as(refused.toString()).isEqualTo(401);
            }
            try (var netconf = new Ncclient("ben", "ben in ldap")) {
                assertThat(netconf.outcome("a", "edit_config", edit("<circuit><name>by-ben</name></circuit>")))
                    .isEqualTo("ok");
            }

            slapd.stop();
            assertThat(List.of(login(new Http("cid", "cid in ldap")), login(ADA), login(Http.ADMIN)))
                .containsExactly(401, 200, 200);
            awaitAudit("cid | RESTCONF from 127.0.0.1 | The login of cid was refused: the user is in no group",
                "cid | RESTCONF from 127.0.0.1 | The login of cid was refused: the directory cannot be asked");
        } finally {
            ADA.send("DELETE", ACCESS + "/ldap", "");
        }
    }

    private static HttpResponse<Stream<String>> subscribe(Http user) throws Exception {
        return user.lines("/rests/streams/xml/circuit-pce");
    }

    @Test
    void viewersLeaveTheOthersTheirPlacesOnTheStream() throws Exception {
        var streams = new ArrayList<HttpResponse<Stream<String>>>();
        try {
            for (int i = 0; i < 17; i++) {
                streams.add(subscribe(VERA));
            }
            assertThat(Iterables.getLast(streams).statusCode()).isEqualTo(409);
            for (var user : List.of(OLGA, Http.ADMIN)) {
                streams.add(subscribe(user));
                assertThat(Iterables.getLast(streams).statusCode()).isEqualTo(200);
            }
        } finally {
            streams.forEach(stream -> stream.body().close());
        }
    }
}
