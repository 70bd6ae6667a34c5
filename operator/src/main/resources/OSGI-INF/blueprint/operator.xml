<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: EPL-2.0 -->
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <reference id="server" interface="org.opendaylight.aaa.web.WebServer"/>
  <reference id="securer" interface="org.opendaylight.aaa.web.WebContextSecurer"/>
  <reference id="rpcs" interface="org.opendaylight.mdsal.binding.api.RpcService"/>
  <reference id="broker" interface="org.opendaylight.mdsal.binding.api.DataBroker"/>

  <bean id="view" class="org.circuitpce.operator.web.WebView" destroy-method="close">
    <argument ref="server"/>
    <argument ref="securer"/>
    <argument ref="rpcs"/>
    <argument ref="broker"/>
  </bean>
</blueprint>
