# frozen_string_literal: true

# This Ruby was built without sockets. These names let ipaddr, net/http and their like load, and whatever would use the
# network raises.

class SocketError < StandardError; end

class BasicSocket < IO
  class << self
    private

    # Makes each of these methods of the class raise, from its caller's line.
    def refuse(klass, names, error_class = Errno::ENETUNREACH)
      names.each do |name|
        # Unless it finds this keyword, net/http starts a thread to time the connection.
        klass.define_singleton_method(name) do |*, open_timeout: nil, **|
          File.write("/dev/network", name)
          raise error_class, "there is no network here", caller(1)
        end
      end
    end
  end
end

class Addrinfo; end
class IPSocket < BasicSocket; end
class TCPSocket < IPSocket; end
class TCPServer < TCPSocket; end
class UDPSocket < IPSocket; end
class UNIXSocket < BasicSocket; end
class UNIXServer < UNIXSocket; end

class Socket < BasicSocket
  class ResolutionError < SocketError; end

  # As on Linux.
  module Constants
    AF_UNSPEC = PF_UNSPEC = 0
    AF_UNIX = PF_UNIX = 1
    AF_INET = PF_INET = 2
    AF_INET6 = PF_INET6 = 10
    SOCK_STREAM = 1
    SOCK_DGRAM = 2
    SOCK_RAW = 3
    IPPROTO_IP = 0
    IPPROTO_TCP = 6
    IPPROTO_UDP = 17
    IPPROTO_IPV6 = 41
    SOL_SOCKET = 1
    SO_REUSEADDR = 2
    SO_KEEPALIVE = 9
    TCP_NODELAY = 1
    AI_PASSIVE = 1
  end
  include Constants

  def self.gethostname = "localhost"

  refuse BasicSocket, %i[new open for_fd]
  refuse UNIXSocket, %i[pair socketpair]
  refuse self, %i[pair socketpair tcp unix tcp_server_loop tcp_server_sockets udp_server_loop udp_server_sockets]
  refuse self, %i[getaddrinfo gethostbyname gethostbyaddr getnameinfo getifaddrs ip_address_list], ResolutionError
  refuse IPSocket, %i[getaddress], ResolutionError
  refuse TCPSocket, %i[gethostbyname], ResolutionError
  refuse Addrinfo, %i[new getaddrinfo foreach ip tcp udp unix], ResolutionError
end
