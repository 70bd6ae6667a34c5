/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.circuitpce.tools.client.Restconf;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a new user of RESTCONF tries first. */
@ExtendWith(SharedArchive.class)
class RestconfIT {
    private static final String PCE = "/rests/data/circuit-pce:pce";
    private static final String ENDS = "'source':'paris','destination':'milan'";
    private static final String LINK = "/rests/" + Restconf.NETWORK + "/ietf-network-topology:link=";

    private final Archive archive;

    RestconfIT(Archive archive) {
        this.archive = archive;
    }

    @BeforeAll
    static void load(Archive archive) throws Exception {
        new ExampleNetwork(archive);
    }

    private static Stream<String[]> mistakes() {
        var one = PCE + "/circuit=c";
        var named = "{'circuit':[{'name':'c'," + ENDS;
        var rpc = "/rests/operations/circuit-pce:compute-path";
        return Stream.of(new String[][] {
            {"PUT", one, named + "}]}", "missing-element pce/circuit=c/color: it is mandatory, and missing"},
            {"POST", PCE, named + "}]}", "missing-element pce/circuit=c/color: it is mandatory"},
            {"PATCH", PCE, "{'pce':" + named + "}]}}", "missing-element circuit=c/color: it is mandatory"},
            {"PUT", one, named + ",'color':0}]}", "circuit=c/color: \"0\" is not a whole number from 1 to 4294967295"},
            {"PUT", one, named + ",'color':1,'bandwidth':'10G'}]}",
                "bandwidth: \"10G\" is not a whole number from 0 to 18446744073709551615, in bits/second"},
            {"PUT", one, named + ",'color':1,'dataplane':'mpls'}]}", "dataplane: \"mpls\" is not one of sr-mpls, srv6"},
            {"PUT", one, named + ",'colour':1}]}", "unknown-element pce/circuit=c/colour: there is no such node; here"},
            {"PUT", one, named + ",'color':1,'state':{'status':'up'}}]}", "circuit=c/state: it is state"},
            {"PUT", one, "{'circuit':[{" + ENDS + ",'color':1}]}", "circuit/name: it is mandatory"},
            {"PUT", one, "{'circuit':[{'name':'d'," + ENDS + ",'color':1}]}", "is different from"},
            {"PUT", one, "{'circuit':[{'name':'c','source':'a','destination':'a','color':1}]}", "are the same"},
            {"PUT", one, "<circuit xmlns='urn:circuitpce:yang:circuit-pce'><name>c</name><color>red</color></circuit>",
                "color: \"red\" is not a whole number"},
            {"PUT", one, "", "malformed-message The body is empty"},
            {"PATCH", one, "{}", "malformed-message The body must be like {\"circuit\": ...}"},
            {"PUT", one, named, "malformed-message The body is not JSON: End of input at line 1"},
            {"PUT", PCE + "/lsp-policy=p", "{'lsp-policy':[{'name':'p','pcc-id':'amsterdam'}]}",
                "pcc-id: \"amsterdam\" is not a valid ip-address-no-zone"},
            {"PATCH", LINK + "frankfurt-zürich/circuit-pce-topology:te", "{'te':{'up':false}}",
                "invalid-value link=frankfurt-zürich: the network te has no such link"},
            {"POST", rpc, "{'input':{" + ENDS + ",'speed':1}}", "unknown-element compute-path/speed: there is no such"},
            {"PATCH", LINK.replace("=te/", "=et/") + "frankfurt-zurich/circuit-pce-topology:te", "{'te':{'up':false}}",
                "invalid-value network=et: there is no such network"},
            {"POST", "/rests/operations/circuit-pce:recompute-lsp",
                "{'input':{'pcc-id':'127.0.0.2','plsp-id':1,'symbolic-path-name':'x'}}",
                "bad-element recompute-lsp: give only one of plsp-id and symbolic-path-name"},
            {"POST", "/rests/operations/circuit-pce:simulate-failure", "{'input':{'link':'a'}}",
                "simulate-failure/link: it is a list"},
            {"POST", rpc, "{}", "malformed-message The body must be like {\"input\": ...}"},
            {"POST", rpc, "{" + ENDS + "}", "malformed-message The body must be like {\"input\": ...}"},
            {"POST", rpc, "", "compute-path/source: it is mandatory"},
        });
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void mistakeIsNamed(String method, String path, String body, String expected) throws Exception {
        var answer = Http.ADMIN.send(method, path, body, "Accept", "application/json");
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(400);
        var error = Http.error(answer);
        assertThat(error.get("error-tag").getAsString() + " " + error.get("error-message").getAsString())
            .contains(expected);
        assertThat(Http.ADMIN.get(PCE + "/circuit=c?content=config").statusCode()).isEqualTo(409);
    }

    private static String refusal(HttpResponse<String> answer) {
        return answer.statusCode() + " " + Http.error(answer).get("error-message").getAsString();
    }

    @Test
    void mistakesThatOnlyTheStoredDataShowsAreNamed() throws Exception {
        var path = PCE + "/circuit=kept";
        var circuit = "{'circuit':[{'name':'kept'," + ENDS + ",'color':1}]}";
        assertThat(refusal(Http.ADMIN.send("PUT", path, circuit, "Content-Type", "application/x-www-form-urlencoded")))
            .startsWith("415 Content-Type must be");
        assertThat(Http.ADMIN.send("PUT", path, circuit).statusCode()).isEqualTo(201);
        assertThat(refusal(Http.ADMIN.send("DELETE", path + "/color", "")))
            .isEqualTo("400 circuit=kept/color: it is mandatory, and missing");
        assertThat(refusal(Http.ADMIN.send("PUT", path + "/name", "{'name':'other'}")))
            .isEqualTo("400 circuit=kept/name: it is a key, and cannot be changed");
        assertThat(Http.ADMIN.send("DELETE", path, "").statusCode()).isEqualTo(204);
    }

    @Test
    void yangPatchOfAMistypedLinkSaysSo() throws Exception {
        var answer = Http.ADMIN.send("PATCH", "/rests/data/ietf-network:networks", "{'ietf-yang-patch:yang-patch':"
            + "{'patch-id':'p','edit':[{'edit-id':'1','operation':'merge','target':"
            + "'/network=te/ietf-network-topology:link=typo','value':{'ietf-network-topology:link':"
            + "[{'link-id':'typo','circuit-pce-topology:te':{'up':false}}]}}]}}",
            "Content-Type", "application/yang-patch+json");
        assertThat(answer.statusCode() + answer.body()).startsWith("400")
            .contains("link=typo: the network te has no such link");
    }

    @Test
    void linkWithAnyIdCanBeTakenDown() throws Exception {
        var path = LINK + Restconf.key("paris-Zürich\\1");
        assertThat(Http.ADMIN.send("PUT", path, "{'link':[{'link-id':'paris-Zürich\\\\1','source':{'source-node':"
            + "'paris'},'destination':{'dest-node':'zurich'}}]}").statusCode()).isEqualTo(201);
        assertThat(Http.ADMIN.send("PATCH", path + "/circuit-pce-topology:te", "{'te':{'up':false}}").statusCode())
            .isEqualTo(200);
        assertThat(Http.ADMIN.get(path + "?content=config").body()).contains("\"up\":false");
        assertThat(Http.ADMIN.send("DELETE", path, "").statusCode()).isEqualTo(204);
    }

    @Test
    void yangPatchSaysWhatCameOfIt() throws Exception {
        var patch = "{'ietf-yang-patch:yang-patch':{'patch-id':'p','edit':[{'edit-id':'1','operation':'create',"
            + "'target':'/circuit=patched','value':{'circuit':[{'name':'patched'," + ENDS + "%s}]}}]}}";
        var answers = new ArrayList<String>();
        for (String color : List.of("", ",'color':0", ",'color':1", ",'color':1")) {
            var answer = Http.ADMIN.send("PATCH", PCE, patch.formatted(color), "Content-Type",
                "application/yang-patch+json");
            answers.add(answer.statusCode() + " " + answer.body());
        }
        assertThat(answers).satisfiesExactly(
            missing -> assertThat(missing).startsWith("400").contains("color: it is mandatory"),
            wrong -> assertThat(wrong).startsWith("400").contains("color: \\\"0\\\" is not"),
            done -> assertThat(done).startsWith("200").contains("\"ok\""),
            again -> assertThat(again).startsWith("409").contains("data-exists"));
        assertThat(Http.ADMIN.send("DELETE", PCE + "/circuit=patched", "").statusCode()).isEqualTo(204);
    }

    @Test
    void whatMayYetComeRightIsAcceptedAndListed() throws Exception {
        assertThat(Http.ADMIN.send("PATCH", LINK + "soon/circuit-pce-topology:te", "{'te':{'delay':5}}").statusCode())
            .isEqualTo(200);
        await().until(archive::problems, problems -> problems.contains("topology: link soon cannot be used"));
        Http.ADMIN.send("DELETE", LINK + "soon", "");
        await().until(archive::problems, problems -> !problems.contains("topology:"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Zürich", "東京 😀", "a\\b", "a/b,c;d=e%f", ".."})
    void anyKeyCanBeWrittenReadAndDeleted(String name) throws Exception {
        var path = PCE + "/circuit=" + Restconf.key(name);
        assertThat(Http.ADMIN.send("PUT", path, "{'circuit':[{'name':" + new JsonPrimitive(name) + "," + ENDS
            + ",'color':1}]}").statusCode()).isEqualTo(201);
        assertThat(JsonParser.parseString(Http.ADMIN.get(path + "/name?content=config").body()).getAsJsonObject()
            .get("circuit-pce:name").getAsString()).isEqualTo(name);
        assertThat(Http.ADMIN.send("DELETE", path, "").statusCode()).isEqualTo(204);
    }

    @Test
    void clientFindsTheRootTheModulesAndTheStream() throws Exception {
        assertThat(Http.ADMIN.get("/.well-known/host-meta").body()).contains("<Link rel='restconf' href='/rests'/>");
        var module = "/module=circuit-pce";
        for (String entry : List.of("yang-library/module-set=ODL_modules" + module,
                "modules-state" + module + ",2026-12-20")) {
            var listed = Http.ADMIN.get("/rests/data/ietf-yang-library:" + entry).body();
            assertThat(listed).contains("\"name\":\"circuit-pce\"").doesNotContain("import");
            var location = Pattern.compile("/rests/modules/[^\"]+").matcher(listed).results().findFirst().orElseThrow();
            assertThat(Http.ADMIN.get(location.group(), "Accept", "application/yang").body())
                .startsWith("module circuit-pce {");
        }
        assertThat(Programs.output("curl", "-sS", "--noproxy", "*", "-u", "admin:" + Archive.PASSWORD, "-H",
            "Host: pce.example:18181", Restconf.BASE + "data/ietf-restconf-monitoring:restconf-state/streams"))
            .contains("http://pce.example:18181/rests/streams/json/circuit-pce", "\"replay-support\":true");
    }

    @Test
    void explorerIsBehindTheLoginAndKnowsThePce() throws Exception {
        assertThat(new Http("admin", "admin").get("/openapi/explorer/index.html").statusCode()).isEqualTo(401);
        assertThat(Http.ADMIN.get("/openapi/explorer/index.html").headers().firstValue("Content-Security-Policy"))
            .get().asString().startsWith("default-src 'self'");
        assertThat(JsonParser.parseString(Http.ADMIN.get("/openapi/api/v3/single").body()).getAsJsonObject()
            .getAsJsonObject("paths").keySet()).contains("/rests/operations/circuit-pce:recompute-lsp");
    }
}
