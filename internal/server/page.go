package server

// registerPage adds the routes of the web map.
func (s *Server) registerPage() {}
