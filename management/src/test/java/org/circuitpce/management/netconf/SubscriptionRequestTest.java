/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.api.xml.XmlUtil;

class SubscriptionRequestTest {
    private static final String CONTENT = """
        <blocked xmlns="urn:a"><pcc>1</pcc><lsp>7</lsp><kind xmlns:t="urn:t">t:sr</kind>
          <fault><reason>down</reason></fault><fault><reason>full</reason></fault></blocked>""";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        true  | <blocked xmlns='urn:a'/>
        true  | <blocked xmlns=''/>
        false | <blocked xmlns='urn:b'/>
        false | <cleared xmlns='urn:a'/>
        true  | <cleared xmlns='urn:a'/><blocked xmlns='urn:a'/>
        false | ""
        true  | <blocked xmlns='urn:a'><pcc> 1 </pcc></blocked>
        false | <blocked xmlns='urn:a'><pcc>2</pcc></blocked>
        true  | <blocked xmlns='urn:a'><pcc>2</pcc><pcc>1</pcc></blocked>
        false | <blocked xmlns='urn:a'><pcc>1</pcc><lsp>8</lsp></blocked>
        true  | <blocked xmlns='urn:a'><pcc>1</pcc><absent/></blocked>
        false | <blocked xmlns='urn:a'><absent/></blocked>
        true  | <blocked xmlns='urn:a'><fault><reason>full</reason></fault></blocked>
        false | <blocked xmlns='urn:a'><pcc>1</pcc><fault><reason>slow</reason></fault></blocked>
        true  | <blocked xmlns='urn:a'><kind xmlns:u='urn:t'>u:sr</kind></blocked>
        false | <blocked xmlns='urn:a'><kind xmlns:t='urn:u'>t:sr</kind></blocked>
        """)
    void subtreeFilter(final boolean passes, final String filter) throws Exception {
        assertEquals(passes, parse("<filter type='subtree'>" + filter + "</filter>").filter()
            .test(XmlUtil.readXmlToDocument(CONTENT).getDocumentElement()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        bad-attribute    | <filter type='xpath' select='/blocked'/>
        bad-element      | <startTime>2926-01-01T00:00:00Z</startTime>
        bad-element      | <startTime>yesterday</startTime>
        bad-element      | <startTime>2020-01-02T00:00:00Z</startTime><stopTime>2020-01-01T00:00:00Z</stopTime>
        missing-element  | <stopTime>2020-01-01T00:00:00Z</stopTime>
        unknown-element  | <period/>
        """)
    void refuses(final String tag, final String parameter) {
        assertEquals(tag, refusalOf(parameter));
    }

    @Test
    void refusesAnOversizedFilter() {
        assertEquals("too-big",
            refusalOf("<filter>" + "<a/>".repeat(FilterNode.MAX_ELEMENTS + 1) + "</filter>"));
    }

    @Test
    void streamDefaultsToNetconf() throws Exception {
        assertEquals("NETCONF", parse("").stream());
        assertEquals("other", parse("<stream>other</stream>").stream());
    }

    private static String refusalOf(final String parameter) {
        return assertThrows(DocumentedException.class, () -> parse(parameter)).getErrorTag().elementBody();
    }

    private static SubscriptionRequest parse(final String parameters) throws Exception {
        return SubscriptionRequest.parse(XmlUtil.readXmlToDocument(
            "<create-subscription xmlns='urn:n'>" + parameters + "</create-subscription>").getDocumentElement());
    }
}
