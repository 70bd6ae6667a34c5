/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import com.google.common.base.Ascii;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.circuitpce.management.mistake.Refusals;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.api.NamespaceURN;
import org.opendaylight.netconf.api.xml.XmlUtil;
import org.opendaylight.yangtools.yang.common.ErrorSeverity;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.ErrorType;
import org.slf4j.LoggerFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;

/** One message from a client as it arrives, and the bounds on it. */
final class Request {
    static final int MAX_DEPTH = 64;
    static final int MAX_ATTRIBUTES = 256;
    /** What an element or attribute counts as at least. Parsed, even the shortest takes several times that. */
    static final int BYTES_PER_NODE = 32;

    /** Enough to find the message-id in. */
    private static final int HEAD = 4096;

    private final Budget.Share share;
    private ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private Optional<DocumentedException> refusal = Optional.empty();
    private long weight;

    Request(Budget.Share share) {
        this.share = share;
    }

    /** Of one that is refused, only the beginning is kept. */
    void append(byte[] more) {
        if (isRefused()) {
            return;
        }
        try {
            weighAtLeast((long) bytes.size() + more.length);
            bytes.writeBytes(more);
        } catch (DocumentedException e) {
            refusal = Optional.of(e);
            var head = new ByteArrayOutputStream();
            var start = bytes.size() == 0 ? more : bytes.toByteArray();
            head.write(start, 0, Math.min(HEAD, start.length));
            bytes = head;
            release();
        }
    }

    private void weighAtLeast(long least) throws DocumentedException {
        if (least > weight) {
            share.take(least - weight);
            weight = least;
        }
    }

    boolean isRefused() {
        return refusal.isPresent();
    }

    /** Its bytes, or more if it has many short elements. */
    long weight() {
        return weight;
    }

    void release() {
        share.release(weight);
        weight = 0;
    }

    /** Without the white space that some clients put before the XML declaration. */
    byte[] text() {
        var text = bytes.toByteArray();
        int start = 0;
        while (start < text.length && Character.isWhitespace(text[start])) {
            start++;
        }
        return start == 0 ? text : Arrays.copyOfRange(text, start, text.length);
    }

    /** It is measured first, and becomes a document only if it is within the bounds. */
    Document parse() throws DocumentedException {
        if (isRefused()) {
            throw refusal.orElseThrow();
        }
        var text = text();
        try {
            measure(reader(text));
            return XmlUtil.readXmlToDocument(new ByteArrayInputStream(text));
        } catch (XMLStreamException | SAXException | IOException e) {
            throw new DocumentedException(Ascii.truncate("The request is not well-formed XML: " + e.getMessage(), 300,
                "..."), e,
                ErrorType.RPC, ErrorTag.MALFORMED_MESSAGE, ErrorSeverity.ERROR);
        }
    }

    private void measure(XMLStreamReader xml) throws XMLStreamException, DocumentedException {
        int depth = 0;
        long nodes = 0;
        while (xml.hasNext()) {
            xml.next();
            if (xml.isStartElement()) {
                int attributes = xml.getAttributeCount() + xml.getNamespaceCount();
                if (++depth > MAX_DEPTH || attributes > MAX_ATTRIBUTES) {
                    throw Refusals.of(ErrorTag.TOO_BIG, "A request may be " + MAX_DEPTH
                        + " elements deep, and an element may have " + MAX_ATTRIBUTES + " attributes");
                }
                nodes += 1 + attributes;
            } else if (xml.isEndElement()) {
                depth--;
            } else if (xml.getEventType() == XMLStreamConstants.PROCESSING_INSTRUCTION) {
                nodes++;
            }
            weighAtLeast(nodes * BYTES_PER_NODE);
        }
    }

    /** For the reply to one that cannot be parsed: an rpc with its message-id, if that can be read. */
    Document envelope() {
        var envelope = XmlUtil.newDocument();
        var rpc = (Element) envelope.appendChild(envelope.createElementNS(NamespaceURN.BASE, "rpc"));
        try {
            var xml = reader(text());
            xml.nextTag();
            Optional.ofNullable(xml.getAttributeValue(null, "message-id"))
                .ifPresent(id -> rpc.setAttributeNS(null, "message-id", id));
        } catch (XMLStreamException e) {
            LoggerFactory.getLogger(Request.class).trace("A request does not begin with an element", e);
        }
        return envelope;
    }

    private static XMLStreamReader reader(byte[] text) throws XMLStreamException {
        var factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        return factory.createXMLStreamReader(new ByteArrayInputStream(text));
    }
}
