/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.management.netconf.Server.circuit;
import static org.circuitpce.management.netconf.Server.expiry;
import static org.circuitpce.management.netconf.Server.names;
import static org.circuitpce.management.netconf.Server.pce;
import static org.circuitpce.management.netconf.Server.policy;

import com.google.common.util.concurrent.FluentFuture;
import com.google.common.util.concurrent.Futures;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EditTest {
    private static final String VALIDATE = "<validate><source><candidate/></source></validate>";
    private static final String TEST_ONLY = "<test-option>test-only</test-option>";

    private final Server server = new Server();
    private final Server.Client client = server.connect();
    private final Server.Client other = server.connect();

    @AfterEach
    void close() {
        server.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"<color nc:operation='delete'/>", "<color nc:operation='remove'/>",
        "<color nc:operation='delete'>9</color>", "<color operation='delete'/>"})
    void leafIsDeletedWhateverItsValue(String leaf) {
        client.store(policy("p", "", "<color>4</color>"));
        client.store(policy("p", "", leaf));
        assertThat(server.running()).isEqualTo("<lsp-policy><name>p</name></lsp-policy>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        <lsp-policy nc:operation='create'><name>p</name></lsp-policy> | data-exists pce/lsp-policy=p:
        <lsp-policy nc:operation='delete'><name>q</name></lsp-policy> | data-missing pce/lsp-policy=q:
        <lsp-policy><name nc:operation='delete'>p</name></lsp-policy> | bad-attribute pce/lsp-policy/name: it is a key
        <lsp-policy nc:operation='drop'><name>p</name></lsp-policy>   | bad-attribute
        <lsp-policy><color>1</color></lsp-policy>                     | missing-element pce/lsp-policy/name:
        <lsp-policy><name>p</name><color>red</color></lsp-policy>     | invalid-value pce/lsp-policy=p/color:
        <lsp-policy><name>p</name><color><a/></color></lsp-policy>    | invalid-value pce/lsp-policy=p/color:
        <lsp-policy><name>p</name><colour/></lsp-policy>              | unknown-element pce/lsp-policy=p/colour:
        <held-path-expiry>2</held-path-expiry>                        | bad-element pce/held-path-expiry: it is given
        <security>on</security>                                       | invalid-value pce/security: it has children
        <problems/>                                                   | invalid-value pce/problems: it is state
        <security xmlns=''/>                                          | unknown-element pce/security: it lacks
        """)
    void mistakeIsNamedAndLeavesNothingBehind(String content, String error) {
        client.store(policy("p", "", ""));
        assertThat(client.edit(expiry(1) + content)).startsWith(error);
        assertThat(client.config("candidate")).isEqualTo(server.running());
    }

    @Test
    void replaceDropsWhatIsLeftOutAndNoneTouchesOnlyWhatIsMarked() {
        client.store(policy("p", "", "<color>4</color><strict-path>true</strict-path>") + expiry(5));
        client.store(policy("p", "nc:operation='replace'", "<color> 6 </color>"));
        var none = "<default-operation>none</default-operation>";
        assertThat(client.edit(none, expiry(9) + policy("q", "nc:operation='create'", ""))).isEqualTo("ok");
        assertThat(client.edit(none, policy("r", "", ""))).startsWith("data-missing");
        assertThat(client.config("candidate")).contains(expiry(5), "<color>6<", "<name>q<").doesNotContain("strict");
    }

    @Test
    void continueOnErrorKeepsTheRestAndListsEachError() {
        assertThat(client.edit("<error-option>continue-on-error</error-option>", policy("p", "", "<color>red</color>")
            + policy("q", "nc:operation='delete'", "") + expiry(3)).lines()).hasSize(2);
        assertThat(client.config("candidate")).contains(expiry(3), "<name>p<");
    }

    @Test
    void insertOrdersListsAndLeafLists() {
        client.store(policy("a", "", "") + policy("b", "", ""));
        client.store(policy("c", "yang:insert='first'", "") + policy("a",
            "yang:insert='after' yang:key=\"[p:name='b']\"", ""));
        assertThat(names(server.running())).containsExactly("c", "b", "a");
        assertThat(client.edit(policy("d", "yang:insert='before' yang:key=\"[name='x']\"", "")))
            .startsWith("bad-attribute");

        var route = "<circuit><name>n</name><route xmlns='urn:circuitpce:yang:circuit-pce-routing'>%s"
            + "</route></circuit>";
        client.store(circuit("n", 1) + route.formatted("<include-node>x</include-node><include-node>y</include-node>"));
        client.store(route.formatted("<include-node yang:insert='before' yang:value='x'>y</include-node>"));
        assertThat(server.running()).contains("<include-node>y</include-node><include-node>x<");
    }

    @Test
    void testOnlyAndValidateFindWhatACommitWouldAndChangeNothing() {
        var incomplete = "<circuit><name>n</name><source>a</source><destination>b</destination></circuit>";
        assertThat(client.edit(TEST_ONLY, circuit("n", 1))).isEqualTo("ok");
        assertThat(client.edit(TEST_ONLY, incomplete)).startsWith("missing-element").contains("circuit=n/color");
        assertThat(client.config("candidate")).isEmpty();
        assertThat(client.call("<validate><source><config>" + pce(incomplete) + "</config></source></validate>"))
            .startsWith("missing-element");

        assertThat(client.edit(incomplete)).isEqualTo("ok");
        assertThat(client.call(VALIDATE)).startsWith("missing-element");
        assertThat(client.edit(circuit("n", 1))).isEqualTo("ok");
        assertThat(client.call(VALIDATE)).isEqualTo("ok");
        server.guard = Optional.of((transaction, models, changes) -> FluentFuture.from(Futures.immediateFailedFuture(
            new IOException("The write can never work, and nothing was changed: no way"))));
        assertThat(client.call(VALIDATE)).isEqualTo("invalid-value no way");
        assertThat(server.running()).isEmpty();
    }

    @Test
    void commitsCollideOnlyOverTheSamePlace() {
        assertThat(client.edit(circuit("mine", 1) + policy("mine", "", ""))).isEqualTo("ok");
        other.store(circuit("theirs", 2) + policy("theirs", "", ""));
        assertThat(client.call("<commit/>")).isEqualTo("ok");
        assertThat(names(server.running())).containsExactlyInAnyOrder("mine", "mine", "theirs", "theirs");

        assertThat(client.edit(circuit("mine", 3))).isEqualTo("ok");
        other.store(circuit("mine", 4));
        assertThat(client.call("<commit/>")).startsWith("in-use");
        assertThat(client.call("<commit/>")).contains("its edits were discarded");
        assertThat(server.running()).contains("<color>4<");
    }

    @Test
    void copyReplacesTheSettingsAndLeavesTheHeldPaths() {
        var held = "<held-paths xmlns='urn:circuitpce:yang:circuit-pce-held-paths'>"
            + "<default-addresses>%s</default-addresses></held-paths>";
        client.call("<edit-config><target><candidate/></target><config>" + held.formatted("kept")
            + "</config></edit-config>");
        client.store(circuit("old", 1));
        assertThat(client.call("<copy-config><target><candidate/></target><source><config>" + pce(expiry(2))
            + held.formatted("stale") + "</config></source></copy-config>")).isEqualTo("ok");
        assertThat(client.call("<commit/>")).isEqualTo("ok");
        assertThat(client.call("<get-config><source><running/></source></get-config>")).contains("kept", expiry(2))
            .doesNotContain("old");
    }

    @Test
    void modifiedCandidateCannotBeLocked() {
        assertThat(client.edit(expiry(1))).isEqualTo("ok");
        assertThat(List.of(client.lock("candidate"), other.lock("candidate")))
            .allMatch(error -> error.startsWith("lock-denied The session 1 "));
        assertThat(client.call("<discard-changes/>")).isEqualTo("ok");
        assertThat(other.lock("candidate")).isEqualTo("ok");
    }

    @Test
    void editsThatAreNeverCommittedAreBounded() {
        server.heap = 24 << 20;
        server.restart();
        var greedy = server.connect();
        var large = " ".repeat(300_000) + expiry(1);
        assertThat(Stream.generate(() -> greedy.edit(large)).limit(4).toList())
            .containsExactly("ok", "ok", "ok",
                "too-big This heap allows 1 MiB of edits that are not committed; commit in parts");
        assertThat(greedy.call("<commit/>")).isEqualTo("ok");
        assertThat(greedy.edit(large)).isEqualTo("ok");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        <edit-config><target><candidate/></target><url>file:a</url></edit-config> | operation-not-supported &lt;url
        <copy-config><target><url>a</url></target><source><running/></source></copy-config> | operation-not-supported &l
        <validate><source><n:url xmlns:n='urn:n'>file:a</n:url></source></validate> | operation-not-supported &lt;url
        <edit-config><target><running/></target><config/></edit-config>           | operation-not-supported The target
        <delete-config><target><startup/></target></delete-config>                | operation-not-supported
        <start-exi xmlns='urn:ietf:params:xml:ns:netconf:exi:1.0'/>               | operation-not-supported
        <get><with-defaults>trim</with-defaults></get>                            | unknown-element
        <get><filter type='xpath' select='/'/></get>                              | bad-attribute
        <get-config/>                                                             | missing-element
        <commit><confirm-timeout>5</confirm-timeout></commit>                     | missing-element
        <commit><confirmed/><confirm-timeout>0</confirm-timeout></commit>         | invalid-value
        <get/><get/>                                                              | malformed-message
        <get>                                                                     | malformed-message
        """)
    void whatIsNotOfferedIsRefused(String operation, String error) {
        assertThat(client.call(operation)).startsWith(error);
    }
}
