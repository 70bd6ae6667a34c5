/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** BGP-LS routes (RFC 9552), each peer's table of them, and the routers and links that follow. */
package org.circuitpce.impl.bgpls.linkstate;
