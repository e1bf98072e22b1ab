load 'default.gp'
load 'surface.gp'
