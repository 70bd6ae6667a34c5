/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.circuitpce.api.service.Rights;
import org.circuitpce.api.service.Role;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yangtools.yang.model.api.DataNodeContainer;
import org.opendaylight.yangtools.yang.model.api.SchemaNode;

class SessionRightsTest {
    private static final String USER = "<access xmlns='urn:circuitpce:yang:circuit-pce-access'><user nc:operation='%s'>"
        + "<name>ann</name><role>admin</role><password-hash>pbkdf2-sha512:1:00:" + "0".repeat(128)
        + "</password-hash></user></access>";
    private static final String ALL = "<get-config><source><running/></source></get-config>";

    private final Server server = new Server();
    private final Server.Client admin = server.connect();
    private final Server.Client provisioner = server.connect(Role.PROVISIONER);

    @AfterEach
    void close() {
        server.close();
    }

    private static String editOfUser(String operation) {
        return "<edit-config><target><candidate/></target><config>" + USER.formatted(operation)
            + "</config></edit-config>";
    }

    @Test
    void usersAreHiddenFromReadsAndFromTheErrorsOfEdits() {
        assertThat(List.of(admin.call(editOfUser("create")), admin.call("<commit><confirmed/></commit>")))
            .containsOnly("ok");

        assertThat(admin.call(ALL)).contains("pbkdf2").doesNotContain("signature");
        assertThat(provisioner.call(ALL)).doesNotContain("pbkdf2", "confirmed-commit");
        assertThat(List.of("create", "merge", "delete")).map(operation -> provisioner.call(editOfUser(operation)))
            .allMatch(answer -> answer.startsWith("access-denied"));
    }

    @Test
    void whatAnEditWouldChangeCountsAndNotWhatItNames() {
        admin.store(Server.expiry(5));

        assertThat(provisioner.edit("<default-operation>replace</default-operation>", Server.circuit("a", 1)))
            .startsWith("access-denied The user provisioner may not write held-path-expiry");
        assertThat(provisioner.edit(Server.circuit("b", 2) + Server.expiry(6))).startsWith("access-denied");
        assertThat(provisioner.call(
            "<copy-config><target><candidate/></target><source><config/></source></copy-config>"))
            .startsWith("access-denied");
        provisioner.store(Server.circuit("c", 3) + Server.expiry(5));
        assertThat(server.running()).contains(Server.expiry(5));
        assertThat(Server.names(server.running())).containsExactly("c");
    }

    @Test
    void everyRightNamesAnRpcOrAListThatExists() {
        var known = Stream.<SchemaNode>concat(Server.MODELS.getOperations().stream(),
            ((DataNodeContainer) Server.MODELS.getDataChildByName(Pce.QNAME)).getChildNodes().stream())
            .map(node -> node.getQName().getLocalName()).toList();
        assertThat(Rights.of(Role.ADMIN)).isSubsetOf(known);
    }
}
