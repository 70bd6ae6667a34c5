/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.api.xml.XmlUtil;
import org.opendaylight.netconf.server.api.operations.HandlingPriority;

class UrlRefusalTest {
    @ParameterizedTest
    @ValueSource(strings = {
        "<edit-config><target><candidate/></target><url>file:a</url></edit-config>",
        "<copy-config><target><url>file:a</url></target><source><running/></source></copy-config>",
        "<copy-config><target><candidate/></target><source><n:url xmlns:n='urn:n'>file:a</n:url></source></copy-config>"
    })
    void refusesAUrl(final String operation) {
        assertThrows(DocumentedException.class, () -> offer(operation));
    }

    @ParameterizedTest
    @ValueSource(strings = {
        "<edit-config><target><candidate/></target><config><url>a</url></config></edit-config>",
        "<copy-config><target><candidate/></target><source><config><url>a</url></config></source></copy-config>",
        "<fetch><url>a</url></fetch>"
    })
    void letsDataNamedUrlPass(final String operation) throws Exception {
        assertNull(offer(operation));
    }

    private static HandlingPriority offer(final String operation) throws Exception {
        return new UrlRefusal().canHandle(XmlUtil.readXmlToDocument("<rpc>" + operation + "</rpc>"));
    }
}
